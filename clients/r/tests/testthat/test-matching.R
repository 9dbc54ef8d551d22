test_that("what would be matched wrongly is refused", {
  frame <- chain(1)
  rownames(frame) <- paste0("p", 1:200)
  expect_error(infer(frame[1:4], confounds = frame[200:1, 5, drop = FALSE]), "another order")
  expect_error(compare(frame, group = frame$A > 0), "not its values")
  expect_error(cohort(list(frame), covariates = ~age), "not a formula")
  frame$A <- structure(frame$A, class = "integer64")
  expect_error(infer(frame), "integer64")
})

test_that("samples follow their names", {
  needs_command()
  found <- suppressWarnings(compare(
    list(a = stats::cor(chain(1)), b = stats::cor(chain(2))),
    input = "correlation", samples = c(b = 900, a = 100), permutations = 200, quiet = TRUE
  ))
  expect_equal(c(found$groups$a$json$n, found$groups$b$json$n), c(100, 900))
})

test_that("a column of names tells which scans are one person's", {
  needs_command()
  people <- data.frame(Subject_ID = rep(letters[1:8], 2), group = rep(c("a", "b"), each = 8))
  study <- suppressWarnings(cohort(
    lapply(1:16, chain),
    participants = people, no_subjects = TRUE, permutations = 200, quiet = TRUE
  ))
  expect_equal(study$differences$group$json$differences$paired, 8)
})

test_that("ordered factors are ratings", {
  needs_command()
  labels <- c("never", "rarely", "often", "always")
  cuts <- c(-Inf, -1, 0, 1, Inf)
  frame <- list2DF(lapply(chain(1, 400), cut, cuts, labels, ordered_result = TRUE))
  result <- infer(frame, model = "ordinal", quiet = TRUE)
  expect_setequal(certified(result), c("A B 1", "B C 1", "C D 1"))
})
