# SKIPDOWN_CHECKOUT names the project's folder, and SKIPDOWN_COMMAND the command.

checkout <- function(...) {
  testthat::skip_if(Sys.getenv("SKIPDOWN_CHECKOUT") == "", "SKIPDOWN_CHECKOUT is not set")
  file.path(Sys.getenv("SKIPDOWN_CHECKOUT"), ...)
}

needs_command <- function() {
  tryCatch(find_command(), skipdown_error = function(e) testthat::skip(conditionMessage(e)))
}

new_folder <- function() {
  folder <- tempfile("test ")
  dir.create(folder)
  folder
}

command_line <- function(folder, words) {
  words <- c(strsplit(words, " ")[[1]], "--out=out", "--no-spark")
  processx::run(needs_command(), words, wd = folder)
  file.path(folder, "out")
}

# Draws rows in which each of the first so many columns leans on the one before.
chain <- function(seed, rows = 200, length = 4, names = LETTERS[1:5]) {
  set.seed(seed)
  values <- matrix(stats::rnorm(rows * length(names)), rows, dimnames = list(NULL, names))
  for (column in seq_len(length)[-1]) {
    values[, column] <- values[, column] + 0.7 * values[, column - 1]
  }
  as.data.frame(values)
}

write_exactly <- function(table, folder, name) {
  table[] <- lapply(table, function(own) if (is.double(own)) sprintf("%.20e", own) else own)
  utils::write.csv(table, file.path(folder, name), row.names = FALSE, quote = FALSE)
}

certified <- function(result) {
  with(result$edges, paste(from, to, sign(partial_correlation)))
}

scratch_folders <- function() list.files(tempdir(), "^skipdown-")
