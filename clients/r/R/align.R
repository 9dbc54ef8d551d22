# Matches what is given beside the data to them.

# Puts what is named by the data's tables into their order, and refuses rows that are out of order.
aligned <- function(options, data) {
  tables <- members(data)
  for (name in intersect(c(side_files, "samples"), names(options))) {
    value <- options[[name]]
    each <- name == "samples" || (is.list(value) && !is_table(value))
    if (each && !is.null(names(value))) {
      options[[name]] <- in_order(value, name, names(tables))
    }
    if (name != "samples") {
      beside <- if (each) options[[name]] else list(value)
      Map(check_rows, rep_len(beside, length(tables)), tables, name)
    }
  }
  options
}

in_order <- function(value, name, wanted) {
  if (!setequal(names(value), wanted) || length(value) != length(wanted)) {
    refuse(name, " must have the same names as a list of the data, or none.")
  }
  value[wanted]
}

check_rows <- function(beside, table, name) {
  rows <- lapply(list(beside, table), function(own) if (is_table(own)) row_labels(own))
  if (setequal(rows[[1]], rows[[2]]) && !identical(rows[[1]], rows[[2]])) {
    refuse(
      "The rows of ", name, " have the data's names in another order. Align them with ",
      "[rownames(data), , drop = FALSE], or remove the names to match rows by position."
    )
  }
}

# Gives the ordinal model its ordered factors as numbers.
with_ratings <- function(table, options) {
  if (is.data.frame(table) && identical(options[["model"]], "ordinal")) {
    roles <- unlist(Filter(is.character, options[c("group", "runs", "confounds")]))
    ratings <- vapply(table, is.ordered, NA) & !names(table) %in% roles
    table[ratings] <- lapply(table[ratings], as.integer)
  }
  table
}
