test_that("a data frame gives the command line's result to the last bit", {
  frame <- chain(1, names = c(LETTERS[1:5], "WM"))
  frame[8, ] <- NA
  folder <- new_folder()
  write_exactly(frame, folder, "data.csv")
  out <- command_line(folder, paste(
    "infer data.csv --confounds WM --levels 0,0.1,0.2,0.3 --missing drop-rows",
    "--range max-degree=0:3"
  ))
  progress <- capture_messages(expect_warning(
    result <- infer(
      frame,
      confounds = "WM", levels = 0:3 * 0.1, missing = "drop-rows",
      range = list(`max-degree` = c(0, 3))
    ),
    "dropped-rows",
    class = "skipdown_warning"
  ))
  expect_match(progress, "Bootstrapping", all = FALSE)
  stored <- jsonlite::fromJSON(file.path(out, "result.json"))
  expect_equal(result$bounds, stored$bounds)
  expect_identical(result$edges$z, stored$edges$z[stored$edges$certified])
  expect_equal(result$pairs, utils::read.csv(file.path(out, "pairs.csv")))
  expect_identical(result$warnings$code, "dropped-rows")
  expect_output(print(result), "199 rows")
  expect_identical(read(save_results(result, file.path(folder, "saved")))$pairs, result$pairs)
  expect_error(save_results(result, out), "in use")
  expect_length(scratch_folders(), 0)
  skip_if_not_installed("igraph")
  expect_equal(igraph::degree(igraph::as.igraph(result)), c(A = 1, B = 2, C = 2, D = 1, E = 0))
})

test_that("names stay text, and never meet a shell", {
  needs_command()
  names <- c("#1", "007", "NA", "=a,\"b\"", "'-c", "M\u00fcller \u8111", "$(touch x) \u00e9")
  frame <- chain(2, length = 7, names = names)
  folder <- new_folder()
  old <- setwd(folder)
  on.exit(setwd(old))
  result <- infer(frame, exclude = names[7], out = "-$(touch y)", quiet = TRUE)
  expect_identical(result$nodes$name, names[-7])
  expect_identical(rownames(result$partial_correlations), names[-7])
  expect_identical(dir(), "-$(touch y)")
  expect_identical(infer(t(frame[-7]), transpose = TRUE, quiet = TRUE)$pairs, result$pairs)
})

test_that("runs and side tables come from memory", {
  needs_command()
  result <- infer(
    lapply(3:4, function(seed) unname(as.matrix(chain(seed)))),
    confounds = lapply(5:6, chain, length = 0, names = c("x", "y")),
    censor = list(1:200 <= 5, 1:200 > 198),
    pattern = rbind(c("a", "b"), c("b", "c")), properties = character(), quiet = TRUE
  )
  # Each run has its own slopes, and the second its own baseline.
  expect_equal(with(result$json$rows, c(runs, leftOut, confounds)), c(2, 7, 5))
  expect_identical(result$tests$rejected, TRUE)
})

test_that("bad input names the remedy as an argument", {
  frame <- chain(1)
  frame[4, 3] <- NA
  expect_error(infer(frame, level = 0.1), "Did you mean levels", class = "skipdown_bad_input")
  expect_error(infer(frame, 0.1), "by its name")
  expect_error(infer(frame, transpose = "no"), "TRUE or FALSE")
  needs_command()
  expect_error(infer(frame), "^[^/]*missing = \"drop-rows\"[^/]*$", class = "skipdown_bad_input")
})

test_that("remedies are reworded", {
  cases <- jsonlite::fromJSON(checkout("clients", "wording.json"))
  expect_identical(reword(cases[, 1]), cases[, 3])
})

test_that("every flag is an argument with help", {
  for (job in c("infer", "compare", "cohort", "simulate")) {
    usage <- strsplit(processx::run(needs_command(), c(job, "--help"))$stdout, "\n")[[1]]
    flags <- sub("^ +--([a-z-]+).*", "\\1", grep("^ {6}--", usage, value = TRUE))
    expect_setequal(chartr("_", "-", c(option_help(job)$option, "out")), flags)
    expect_no_match(option_help(job)$help, "--")
  }
})

test_that("a missing command or Java is named", {
  old <- options(skipdown.command = tempfile())
  expect_error(infer(chain(1)), "pip install", class = "skipdown_error")
  options(old)
  needs_command()
  java <- Sys.getenv("JAVA_HOME")
  on.exit(Sys.setenv(JAVA_HOME = java))
  Sys.setenv(JAVA_HOME = new_folder())
  expect_error(infer(chain(1)), "There is no Java", class = "skipdown_error")
})

test_that("an interrupt ends the JVM", {
  needs_command()
  children <- function() system2("pgrep", c("-P", Sys.getpid(), "-x", "java"), stdout = FALSE) == 0
  skip_if(Sys.which("pgrep") == "")
  outcome <- tryCatch(
    withCallingHandlers(
      simulate(checkout("conf", "studies", "quick.conf"), repetitions = 9999),
      message = function(progress) {
        expect_true(children())
        tools::pskill(Sys.getpid(), tools::SIGINT)
        Sys.sleep(60)
      }
    ),
    interrupt = function(signal) "interrupted"
  )
  expect_identical(outcome, "interrupted")
  expect_false(children())
  expect_length(scratch_folders(), 0)
})
