# A cohort's scans and its design.

# Returns the sources of a cohort, and the options without those that a manifest holds.
cohort_sources <- function(data, options, place) {
  if (is.data.frame(data) && "path" %in% names(data)) {
    files <- intersect(c("path", side_files), names(data))
    data[files] <- lapply(data[files], absolute)
    return(list(files = as_file(with_row_names(data), "manifest", place), options = options))
  }
  scans <- members(data)
  if (is.null(names(scans)) && (is_table(data) || all(vapply(scans, is_path, NA)))) {
    return(list(files = vapply(scans, as_file, "", "data", place), options = options))
  }
  people <- people_of(scans, options)
  if (is.null(names(scans))) {
    options[c("participants", "id")] <- NULL
  }
  each <- Filter(function(own) is.list(own) && !is_table(own), options[side_files])
  options[names(each)] <- NULL
  if (any(lengths(each) != length(scans))) {
    refuse(toString(names(each)), " must have a table for each subject.")
  }
  columns <- c(list(path = scans), each)
  rows <- lapply(seq_along(scans), function(i) {
    manifest_rows(people[i, , drop = FALSE], lapply(columns, `[[`, i), place)
  })
  manifest <- do.call(rbind, rows)
  if (nrow(manifest) > length(scans)) {
    manifest$run <- sequence(vapply(rows, nrow, 0L))
  }
  rownames(manifest) <- NULL
  list(files = as_file(manifest, "manifest", place, missing = ""), options = options)
}

manifest_rows <- function(person, tables, place) {
  runs <- Map(function(own, name) members(as_column(own, name)), tables, names(tables))
  count <- length(runs$path)
  if (any(lengths(runs) != count)) {
    refuse("'", person$subject, "' has ", count, " runs. Give as many confounds and masks.")
  }
  stem <- substr(gsub("[^A-Za-z0-9-]", "_", person$subject), 1, 100)
  rows <- person[rep(1, count), , drop = FALSE]
  rows[names(runs)] <- lapply(runs, function(own) vapply(own, as_file, "", stem, place))
  rows
}

# Returns a manifest without paths. The participants of unnamed scans stand in their order.
people_of <- function(scans, options) {
  if (!is.null(names(scans))) {
    return(data.frame(subject = names(scans)))
  }
  count <- length(scans)
  numbered <- sprintf("scan-%0*d", nchar(count), seq_len(count))
  people <- options[["participants"]]
  if (is.null(people)) {
    return(data.frame(subject = numbered))
  }
  if (!is.data.frame(people) || nrow(people) != count) {
    refuse(
      "With ", count, " unnamed scans, participants must be a data frame with a row for each, ",
      "in their order. To match them by name, name the scans."
    )
  }
  people <- with_row_names(people)
  usual <- "^((sub|subj|subject|participant|person)([_. ]?id)?|id)$"
  column <- options[["id"]]
  if (is.null(column)) {
    column <- grep(usual, names(people), ignore.case = TRUE, value = TRUE)
  }
  if (length(column) > 1 || !all(column %in% names(people))) {
    refuse("Give id the column that names the people: one of ", toString(names(people)), ".")
  }
  people$subject <- if (length(column) == 0) numbered else people[[column]]
  people
}

# Makes the first level of a compared factor its reference, and the design's factors labels.
with_factors <- function(table, options, design = FALSE) {
  factors <- if (is.data.frame(table)) Filter(is.factor, table)
  first <- vapply(factors, function(column) levels(droplevels(column))[1], "")
  compared <- strsplit(as.character(c(options[["contrast"]], options[["group"]], "group")), "[:*]")
  reference <- first[names(first) %in% compared[[1]]]
  if (length(reference) > 0 && is.null(options[["reference"]])) {
    options$reference <- if (!isTRUE(options[["no_differences"]])) reference
  }
  if (design) {
    covariates <- unlist(strsplit(as.character(options[["covariates"]]), ","))
    used <- intersect(c(compared[[1]], covariates), names(first))
    options$factors <- c(options[["factors"]], used)
  }
  options
}
