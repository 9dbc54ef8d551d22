# Turns the caller's data into the files that the jar reads.

side_files <- c("confounds", "censor")

is_path <- function(x) is.character(x) && length(x) == 1 && is.null(dim(x))

is_table <- function(x) is.data.frame(x) || is.matrix(x)

# Text that declares no encoding is UTF-8 if it can be, as in an ASCII locale.
utf8 <- function(text) {
  plain <- Encoding(text) == "unknown" & validUTF8(text)
  text[!plain] <- enc2utf8(text[!plain])
  Encoding(text) <- "UTF-8"
  text
}

# Returns the tables or paths in a collection, or else the one that is given.
members <- function(data) {
  if (is_table(data)) {
    return(list(data))
  }
  if (length(dim(data)) == 3) {
    return(asplit(data, 3))
  }
  if (!is.list(data) && !is.character(data)) {
    refuse("The data must be a data frame, a matrix, a path, or a list of them.")
  }
  if (length(data) == 0) {
    refuse("No data were given.")
  }
  as.list(data)
}

absolute <- function(path) {
  path <- path.expand(as.character(path))
  ifelse(is.na(path) | grepl("^/|://", path), path, file.path(getwd(), path))
}

# Returns a function that gives a name a path of its own, in a folder that lasts for one job.
placer <- function(scratch) {
  count <- 0
  function(name) {
    count <<- count + 1
    folder <- file.path(scratch, sprintf("%07d", count))
    dir.create(folder)
    file.path(folder, name)
  }
}

# Returns the path of a table, which it writes unless it is one already.
as_file <- function(value, name, place, missing = "NaN") {
  if (is_path(value)) {
    return(absolute(value))
  }
  if (!is_table(value)) {
    refuse(name, " must be a data frame, a matrix or a path.")
  }
  path <- place(paste0(name, ".csv"))
  write_table(value, path, missing)
  path
}

quoted <- function(text) sprintf("\"%s\"", gsub("\"", "\"\"", utf8(text), fixed = TRUE))

row_labels <- function(table) {
  labels <- if (is.data.frame(table)) attr(table, "row.names") else rownames(table)
  if (is.character(labels) && !all(grepl("^\\d+$", labels))) labels
}

# Names are quoted, so that numbers among them are no data.
write_table <- function(table, path, missing) {
  cells <- function(column) {
    if (!is.atomic(column) || NCOL(column) > 1) {
      refuse("A column holds a list or a matrix. Give each variable a column of its own.")
    }
    if (inherits(column, "integer64")) {
      refuse("A column is of integer64. Convert it with as.character, or as.numeric.")
    }
    text <- if (is.numeric(column)) sprintf("%.17g", column) else as.character(column)
    text <- if (is.numeric(column) || is.logical(column)) text else quoted(text)
    replace(text, is.na(column), missing)
  }
  columns <- if (is.data.frame(table)) as.list(table) else asplit(unclass(table), 2)
  titles <- if (is.null(colnames(table))) paste0("V", seq_along(columns)) else colnames(table)
  labels <- row_labels(table)
  if (!is.null(labels)) {
    columns <- c(list(labels), columns)
    titles <- c("", titles)
  }
  rows <- do.call(paste, c(unname(lapply(columns, cells)), sep = ","))
  writeLines(c(paste(quoted(titles), collapse = ","), rows), path, useBytes = TRUE)
}

# Returns a file that is named by a group's label.
labelled_file <- function(value, label, place) {
  if (!grepl("^[^/]{1,200}$", label)) {
    refuse("The label '", label, "' cannot name a folder. Choose another.")
  }
  if (!is_path(value)) {
    return(as_file(value, label, place))
  }
  if (!file.exists(value)) {
    refuse(value, " does not exist. Check the path.")
  }
  link <- place(paste0(label, ".", sub("^$", "data", tools::file_ext(value))))
  file.symlink(absolute(value), link)
  link
}

# Returns an option's value, with a path in place of each table.
with_files <- function(option, value, place) {
  if (!option$takes_file) {
    return(value)
  }
  value <- if (is_table(value)) shaped(value, option$name) else tabulated(value, option$name)
  if (is_table(value)) {
    as_file(value, option$name, place)
  } else if (is.list(value)) {
    lapply(value, with_files, option = option, place = place)
  } else {
    value
  }
}

shaped <- function(table, name) {
  switch(name,
    pattern = data.frame(from = table[, 1, drop = TRUE], to = table[, 2, drop = TRUE]),
    participants = with_row_names(table),
    table
  )
}

# Makes a table of a vector, unless it holds paths, or the names or positions of columns.
tabulated <- function(value, name) {
  if (name == "labels" && length(value) > 1) {
    return(data.frame(name = as.character(value)))
  }
  are_positions <- name != "censor" && is.numeric(value) && isTRUE(all(value == round(value)))
  if (are_positions) value else as_column(value, name)
}

as_column <- function(value, name) {
  is_vector <- is.null(dim(value)) && (is.numeric(value) || is.logical(value))
  if (is_vector) stats::setNames(data.frame(unname(value)), name) else value
}

with_row_names <- function(table) {
  labels <- row_labels(table)
  table <- as.data.frame(table)
  rownames(table) <- NULL
  if (is.null(labels)) table else cbind(row = labels, table)
}
