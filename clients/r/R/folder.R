# The files of a folder of results.

damaged <- function(folder, why) {
  refuse("The results in ", folder, " are damaged: ", why, ". Run the job again.")
}

# Returns the bytes of a folder's own files, by name.
own_files <- function(folder, pattern = NULL) {
  paths <- list.files(folder, pattern, full.names = TRUE)
  paths <- paths[!dir.exists(paths)]
  names(paths) <- basename(paths)
  lapply(paths, function(path) readBin(path, raw(), file.size(path)))
}

as_text <- function(bytes) utf8(rawToChar(bytes))

parse_index <- function(files, name, folder) {
  fields <- tryCatch(
    jsonlite::parse_json(as_text(files[[name]]), simplifyVector = TRUE),
    error = function(e) NULL
  )
  if (!is.list(fields) || is.null(fields[["format"]])) {
    damaged(folder, paste(name, "is missing or incomplete"))
  }
  if (fields[["format"]] != 1) {
    refuse(
      file.path(folder, name), " is in format ", fields[["format"]],
      ", and this version of skipdown reads format 1. Upgrade it."
    )
  }
  fields
}

# Returns each CSV file as a data frame. Cells that are among the nodes' names stay as they are.
parse_tables <- function(files, folder, nodes = NULL) {
  files <- files[endsWith(names(files), ".csv")]
  tables <- lapply(names(files), function(name) {
    cells <- tryCatch(
      utils::read.csv(
        text = as_text(files[[name]]), header = FALSE, colClasses = "character",
        na.strings = character(), fill = FALSE, encoding = "UTF-8"
      ),
      error = function(e) damaged(folder, paste(name, "is incomplete"))
    )
    as_table(lapply(cells, unguarded, nodes))
  })
  stats::setNames(tables, sub("\\.csv$", "", names(files)))
}

# The files put an apostrophe before text that a spreadsheet would run.
unguarded <- function(cells, nodes) {
  guarded <- grepl("^'([\t\r]|\\s*[=+@-])", cells, perl = TRUE) & !cells %in% nodes
  replace(cells, guarded, substring(cells[guarded], 2))
}

as_table <- function(columns) {
  titles <- vapply(columns, `[`, "", 1, USE.NAMES = FALSE)
  columns <- lapply(unname(columns), `[`, -1)
  if (titles[1] == "name" && identical(titles[-1], columns[[1]])) {
    return(matrix(typed(unlist(columns[-1])), length(titles) - 1, dimnames = columns[c(1, 1)]))
  }
  is_text <- titles %in% declared()$textColumns
  columns[is_text] <- lapply(columns[is_text], function(cells) replace(cells, cells == "", NA))
  columns[!is_text] <- lapply(columns[!is_text], typed)
  list2DF(stats::setNames(columns, titles))
}

# R's own conversion can miss a number's last bit, and that of JSON does not.
typed <- function(cells) {
  empty <- cells == ""
  values <- replace(cells, empty, "null")
  if (all(empty)) {
    rep(NA_real_, length(cells))
  } else if (all(grepl("^(null|true|false|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?)$", values))) {
    jsonlite::parse_json(paste0("[", paste(values, collapse = ","), "]"), simplifyVector = TRUE)
  } else {
    utils::type.convert(cells, na.strings = "", as.is = TRUE)
  }
}

# Puts the script that a cohort's reports share inside one of them.
standing_alone <- function(files) {
  page <- if (!is.null(files[["report.html"]])) as_text(files[["report.html"]]) else ""
  titles <- "(?:<script src=\"[./]+titles\\.js\"></script>\\s*)?"
  tag <- captures(paste0(titles, "<script src=\"[./]+(report-\\w+\\.js)\">"), page)
  script <- if (length(tag) > 0) attr(files, "shared")[[tag[2]]]
  if (!is.null(script)) {
    regmatches(page, regexpr(tag[1], page, fixed = TRUE)) <- paste0("<script>", as_text(script))
    files[["report.html"]] <- charToRaw(page)
  }
  files
}

report <- function(x, file = tempfile("skipdown-", fileext = ".html"), open = interactive()) {
  if (inherits(x, "skipdown_comparison")) {
    x <- x$differences[[1]]
  }
  page <- standing_alone(attr(x, "files"))[["report.html"]]
  if (is.null(page)) {
    refuse("These results have no report. Draw it with: skipdown report FOLDER")
  }
  writeBin(page, file)
  if (open) {
    utils::browseURL(file)
  }
  invisible(file)
}

save_results <- function(x, folder) {
  if (utils::file_test("-f", folder) || length(dir(folder, all.files = TRUE, no.. = TRUE)) > 0) {
    refuse(folder, " is in use. Choose a new or empty folder.")
  }
  write_files(standing_alone(attr(x, "files")), folder)
  for (kind in intersect(parts, names(x))) {
    for (member in x[[kind]]) {
      write_files(attr(member, "files"), file.path(folder, kind, attr(member, "name")))
    }
  }
  invisible(folder)
}

write_files <- function(files, folder) {
  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  for (name in names(files)) {
    writeBin(files[[name]], file.path(folder, name))
  }
}
