# The options as arguments. inst/options.json is made from their declarations in the jar.

cache <- new.env()

declared <- function() {
  if (is.null(cache$declared)) {
    fields <- jsonlite::read_json(system.file("options.json", package = "skipdown"))
    fields$options <- lapply(fields$options, function(option) {
      option$keyword <- chartr("-", "_", option$name)
      option$takes_file <- grepl("FILE", option$label, fixed = TRUE)
      option
    })
    names(fields$options) <- vapply(fields$options, `[[`, "", "keyword")
    cache$declared <- fields
  }
  cache$declared
}

options_of <- function(command) {
  Filter(function(option) command %in% option$commands, declared()$options)
}

# Returns the options that have a value.
check_options <- function(command, options) {
  given <- names(options)
  if (length(options) > 0 && (is.null(given) || !all(nzchar(given)) || anyDuplicated(given))) {
    refuse("Give each option of ", command, "() once, by its name.")
  }
  known <- names(options_of(command))
  for (name in setdiff(given, known)) {
    distances <- utils::adist(name, known)
    hint <- if (min(distances) <= 2) {
      paste0("Did you mean ", known[which.min(distances)], "?")
    } else {
      paste0("See option_help(\"", command, "\").")
    }
    refuse(command, "() has no option '", name, "'. ", hint)
  }
  options <- Filter(Negate(is.null), options)
  Map(check_value, options_of(command)[names(options)], options)
  options
}

check_value <- function(option, value) {
  if (option$shape == "flag" && !isTRUE(value) && !isFALSE(value)) {
    refuse(option$keyword, " must be TRUE or FALSE.")
  }
  if (option$label == "COLUMN" && length(value) != 1) {
    refuse(option$keyword, " takes a column's name, not its values.")
  }
  if (is.language(value)) {
    refuse(option$keyword, " takes names in quotes, not a formula.")
  }
}

# Returns the words of the command line that give an option a value.
flags <- function(option, value) {
  pairs <- grepl("=", option$label, fixed = TRUE) && !is.null(names(value))
  words <- if (pairs) {
    paste0(names(value), "=", vapply(value, joined, "", option, ":"))
  } else {
    items(value, option)
  }
  if (length(words) == 0) {
    words <- intersect("none", unlist(option$choices))
  } else if (!option$shape %in% c("words", "texts")) {
    words <- paste(words, collapse = ",")
  }
  sprintf("--%s=%s", option$name, words)
}

joined <- function(value, option, separator) paste(items(value, option), collapse = separator)

items <- function(value, option) {
  if (is.list(value)) {
    return(as.character(unlist(lapply(value, items, option))))
  }
  if (!is.atomic(value) || anyNA(value)) {
    refuse(option$keyword, " takes ", types[[option$shape]], ", without NA.")
  }
  # With 15 digits, 3 * 0.1 is the level 0.3.
  if (is.numeric(value)) sub("Inf", "inf", sprintf("%.15g", value)) else as.character(value)
}

types <- c(
  flag = "TRUE or FALSE", int = "a whole number", `int-or-auto` = "a whole number or \"auto\"",
  long = "a whole number", double = "a number", text = "text", numbers = "numbers",
  words = "a vector", texts = "a vector", edges = "a table of edges"
)

option_help <- function(command = c("infer", "compare", "cohort", "simulate")) {
  options <- options_of(match.arg(command))
  type <- function(option) {
    paste0(types[[option$shape]], if (option$takes_file) ", a path or a data frame")
  }
  table <- data.frame(
    option = names(options),
    type = vapply(options, type, ""),
    help = reword(vapply(options, `[[`, "", "help")),
    row.names = NULL
  )
  class(table) <- c("skipdown_options", class(table))
  table
}

print.skipdown_options <- function(x, ...) {
  for (row in seq_len(nrow(x))) {
    cat(x$option[row], ": ", x$type[row], "\n", sep = "")
    writeLines(strwrap(x$help[row], indent = 4, exdent = 4))
  }
  invisible(x)
}
