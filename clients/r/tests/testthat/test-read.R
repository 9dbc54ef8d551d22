released <- function(...) checkout("jobs", "src", "test", "released", ...)

test_that("every released folder opens whole, prints and plots", {
  indexes <- dir(released(), "^(result|cohort|study)\\.json$", recursive = TRUE, full.names = TRUE)
  expect_gt(length(indexes), 15)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  for (folder in dirname(indexes)) {
    results <- read(folder)
    expect_output(print(results), "invariant")
    expect_silent(plot(results))
    tables <- if (inherits(results, "skipdown_cohort")) results$tables else results
    for (name in dir(folder, "\\.csv$")) {
      rows <- length(readLines(file.path(folder, name))) - 1
      expect_equal(nrow(tables[[sub("\\.csv$", "", name)]]), rows)
    }
    expect_length(results[["subjects"]], length(dir(file.path(folder, "subjects"))))
  }
})

test_that("an unbounded end is Inf, and what cannot be read is refused", {
  folder <- new_folder()
  expect_error(read(folder), "finished job", class = "skipdown_bad_input")
  file.copy(dir(released("12ad451", "result"), full.names = TRUE), folder)
  index <- file.path(folder, "result.json")
  text <- paste(readLines(index), collapse = "")
  writeLines(sub("\"upper\" ?: ?\\d+", "\"upper\": null", text), index)
  expect_identical(read(folder)$bounds$upper[1], Inf)
  writeLines(sub("\"format\" ?: ?1", "\"format\": 2", text), index)
  expect_error(read(folder), "format 2")
  writeLines(substr(text, 1, 50), index)
  expect_error(read(folder), "damaged")
})
