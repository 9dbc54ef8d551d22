# The four jobs as functions.

# sources takes the options and a placer, and returns the files and the options to pass on.
run_job <- function(command, reader, sources, out, options) {
  options <- check_options(command, options)
  if (!is.null(out) && (!is_path(out) || grepl("://", out, fixed = TRUE))) {
    refuse("out must be a local folder. The skipdown command can write to a URI.")
  }
  if (!any(c("master", "partitions", "no_spark", "config") %in% names(options))) {
    options$no_spark <- TRUE
  }
  scratch <- gsub("/+", "/", tempfile("skipdown-"))
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  place <- placer(scratch)
  folder <- if (is.null(out)) file.path(scratch, "results") else absolute(out)
  given <- sources(options, place)
  words <- Map(
    function(option, value) flags(option, with_files(option, value, place)),
    options_of(command)[names(given$options)], given$options
  )
  words <- unname(c(command, paste0("--out=", folder), unlist(words), given$files))
  text <- run_command(words, scratch, isTRUE(options[["quiet"]]))
  structure(reader(folder), text = text)
}

numbered_files <- function(tables, stem, place) {
  names <- if (length(tables) == 1) "data" else paste0(stem, "-", seq_along(tables))
  unlist(Map(as_file, tables, names, list(place)))
}

infer <- function(data, ..., out = NULL) {
  sources <- function(options, place) {
    runs <- lapply(members(data), with_ratings, options)
    list(files = numbered_files(runs, "run", place), options = aligned(options, data))
  }
  run_job("infer", read_result, sources, out, list(...))
}

compare <- function(data, second = NULL, ..., out = NULL) {
  sources <- function(options, place) {
    tables <- lapply(c(members(data), if (!is.null(second)) list(second)), with_ratings, options)
    options <- aligned(options, tables)
    files <- if (is.null(second) && !is.null(names(tables))) {
      unlist(Map(labelled_file, tables, names(tables), list(place)))
    } else {
      numbered_files(tables, "table", place)
    }
    list(files = files, options = with_factors(if (is.null(second)) data, options))
  }
  run_job("compare", read_comparison, sources, out, list(...))
}

cohort <- function(data, ..., out = NULL) {
  sources <- function(options, place) {
    people <- if (is.null(options[["participants"]])) data else options[["participants"]]
    cohort_sources(data, with_factors(people, aligned(options, data), design = TRUE), place)
  }
  run_job("cohort", read_cohort, sources, out, list(...))
}

simulate <- function(study = NULL, ..., out = NULL) {
  writes_scans <- isTRUE(list(...)[["write_cohort"]])
  sources <- function(options, place) {
    if (!is.null(study) && !is_path(study)) {
      refuse("The study must be a path.")
    }
    if (writes_scans && is.null(out)) {
      refuse("write_cohort = TRUE needs out, the folder for the scans.")
    }
    if (inherits(options[["like"]], "skipdown")) {
      options$like <- save_results(options[["like"]], place("pilot"))
    }
    list(files = if (!is.null(study)) absolute(study), options = options)
  }
  if (writes_scans) {
    return(c(run_job("simulate", identity, sources, out, list(...))))
  }
  run_job("simulate", read_study, sources, out, list(...))
}
