test_that("groups of rows are compared as on the command line", {
  tables <- list(young = chain(1, 400), old = chain(2, 600, length = 5))
  frame <- do.call(rbind, unname(tables))
  frame$age <- factor(rep(names(tables), c(400, 600)), names(tables))
  folder <- new_folder()
  write_exactly(frame, folder, "data.csv")
  words <- "compare data.csv --group age --reference age=young --permutations 500"
  out <- command_line(folder, words)
  found <- compare(frame, group = "age", permutations = 500, quiet = TRUE)
  expect_identical(found$differences$age$pairs, read(out)$differences$age$pairs)
  expect_true("D E 1" %in% certified(found$differences$age))
  expect_lt(found$differences$age$p_value, 0.05)
  apart <- compare(tables, permutations = 500, quiet = TRUE)
  expect_setequal(names(apart$groups), names(tables))
  expect_true("D E 1" %in% certified(apart$differences$files))
})

test_that("a cohort is the same by name, by order and from files", {
  set.seed(0)
  people <- data.frame(
    participant_id = sprintf("sub-%02d", 1:30), group = rep(c("control", "patient"), c(18, 12)),
    age = stats::runif(30, 20, 70), site = factor(rep(1:3, 10))
  )
  scans <- lapply(1:30, function(i) chain(i, length = 4 + (i > 18)))
  names(scans) <- people$participant_id
  folder <- new_folder()
  write_exactly(people, folder, "people.csv")
  Map(write_exactly, scans, folder, paste0(names(scans), ".csv"))
  stored <- read(command_line(folder, paste(
    "cohort sub-*.csv --participants people.csv --covariates age,site --factors site",
    "--permutations 500 --no-subjects"
  )))
  design <- function(...) {
    cohort(..., covariates = c("age", "site"), permutations = 500, quiet = TRUE)
  }
  study <- design(scans, participants = people[30:1, ])
  cube <- simplify2array(lapply(unname(scans), as.matrix))
  for (found in list(study, design(cube, participants = people, no_subjects = TRUE))) {
    expect_identical(found$differences$group$pairs, stored$differences$group$pairs)
    expect_identical(found$populations$patient$bounds, stored$populations$patient$bounds)
  }
  expect_true("D E 1" %in% certified(study$differences$group))
  expect_named(study$subjects, names(scans))
  page <- report(study$subjects[[3]], file.path(folder, "page.html"))
  expect_false(any(grepl("<script src", readLines(page, warn = FALSE), fixed = TRUE)))
  saved <- read(save_results(study, file.path(folder, "saved")))
  expect_identical(summary(saved), summary(study))
  plan <- simulate(like = study$populations$patient, sizes = 10, repetitions = 2, quiet = TRUE)
  expect_equal(unique(plan$summary$n), 10)
  expect_error(cohort(cube, participants = people[-1, ]), "a row for each")
})

test_that("a failed subject is a warning, and a rerun reuses the rest", {
  needs_command()
  scans <- list(a = list(chain(1), chain(2)), b = chain(3), c = chain(4, rows = 3))
  drift <- chain(5, length = 0, names = "x")
  confounds <- list(b = drift, a = list(drift, drift), c = drift[1:3, , drop = FALSE])
  out <- new_folder()
  for (reused in c(0, 2)) {
    said <- capture_warnings(study <- cohort(scans, confounds = confounds, out = out, quiet = TRUE))
    expect_equal(study$json$provenance$reused, reused)
  }
  expect_equal(sum(endsWith(said, "[failed]")), 1)
  expect_identical(study$tables$subjects$status, c("ok", "ok", "failed"))
  # Each run has its own slope, and the second its own baseline.
  expect_equal(study$subjects$a$json$rows[c("runs", "confounds")], list(runs = 2, confounds = 3))
})
