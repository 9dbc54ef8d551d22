# What the jobs return.

parts <- c("populations", "differences", "groups", "subjects")

read <- function(folder) {
  readers <- list(
    result.json = read_result, compare.json = read_comparison,
    cohort.json = read_cohort, study.json = read_study
  )
  # Where several jobs have written to one folder, it is the last one's.
  last <- which.max(file.mtime(file.path(folder, names(readers))))
  if (length(last) == 0) {
    refuse(
      folder, " holds no result.json, compare.json, cohort.json or study.json. ",
      "Give the folder of a finished job."
    )
  }
  readers[[last]](folder)
}

stored <- function(fields, files, class) {
  structure(fields, files = files, class = c(paste0("skipdown_", class), "skipdown"))
}

# JSON's empty list has no columns of its own.
rows_or <- function(rows, ...) if (is.data.frame(rows)) rows else data.frame(...)

warnings_of <- function(rows) {
  rows <- rows_or(rows, code = character(), message = character())
  rows$message <- reword(rows$message)
  rows
}

shared_scripts <- function(folder) own_files(folder, "^report-\\w+\\.js$")

read_result <- function(folder, shared = shared_scripts(file.path(folder, "..", ".."))) {
  files <- structure(own_files(folder), shared = shared)
  json <- parse_index(files, "result.json", folder)
  bounds <- rows_or(
    json[["bounds"]],
    invariant = character(), level = numeric(), lower = numeric(), upper = numeric()
  )
  for (end in c("lower", "upper")) {
    bounds[[end]] <- as.numeric(replace(bounds[[end]], is.na(bounds[[end]]), Inf))
  }
  fields <- list(
    bounds = bounds,
    tests = rows_or(json[["tests"]], property = character(), level = numeric(), pValue = numeric()),
    warnings = warnings_of(json[["warnings"]]),
    p_value = json[["differences"]][["overall"]][["pValue"]],
    json = json
  )
  stored(c(fields, parse_tables(files, folder, json$nodes$name)), files, "result")
}

# Reads the results in some folders within one, and names them by labels or else by the folders.
read_members <- function(folder, inner, labels = sub(".*/", "", inner)) {
  present <- !is.na(inner)
  shared <- shared_scripts(folder)
  members <- lapply(inner[present], function(name) {
    if (!grepl("^[a-z]+/[^/]+$", name) || endsWith(name, "/..")) {
      damaged(folder, paste0("'", name, "' is no folder of its own"))
    }
    # In an ASCII locale R passes on only paths that declare no encoding.
    if (!isTRUE(l10n_info()$`Latin-1`)) {
      Encoding(name) <- "unknown"
    }
    structure(read_result(file.path(folder, name), shared), name = sub(".*/", "", name))
  })
  stats::setNames(members, labels[present])
}

read_comparison <- function(folder) {
  files <- own_files(folder)
  json <- parse_index(files, "compare.json", folder)
  all <- read_members(folder, json$results, json$results)
  of_kind <- function(kind) {
    own <- all[startsWith(names(all), kind)]
    stats::setNames(own, sub(".*/", "", names(own)))
  }
  fields <- list(
    groups = of_kind("groups/"), differences = of_kind("differences/"),
    warnings = stacked(all, function(result) result$warnings), json = json
  )
  stored(fields, files, c("comparison", "several"))
}

read_cohort <- function(folder) {
  files <- own_files(folder)
  json <- parse_index(files, "cohort.json", folder)
  tables <- parse_tables(files, folder)
  groups <- json[["groups"]]
  fields <- list(
    populations = read_members(folder, groups[["population"]][["folder"]], groups[["name"]]),
    differences = read_members(folder, json[["differences"]][["folder"]]),
    groups = read_members(folder, groups[["network"]][["folder"]], groups[["name"]]),
    subjects = read_members(folder, json[["subjects"]][["folder"]]),
    summary = tables[["summary"]], tables = tables, warnings = warnings_of(json[["notes"]]),
    json = json
  )
  stored(fields, files, c("cohort", "several"))
}

read_study <- function(folder) {
  files <- own_files(folder)
  json <- parse_index(files, "study.json", folder)
  fields <- list(warnings = warnings_of(json[["warnings"]]), json = json)
  stored(c(parse_tables(files, folder), fields), files, "study")
}

# Returns a table of each of some results, one below another, after the result's name.
stacked <- function(results, table) {
  tables <- lapply(results, table)
  rows <- do.call(rbind, unname(tables))
  cbind(data.frame(result = rep(names(results), vapply(tables, nrow, 0L))), rows)
}

as_igraph <- function(x, ...) {
  if (!inherits(x, "skipdown_result")) {
    refuse("Give one network, such as x$populations[[1]] or x$differences[[1]].")
  }
  if (!requireNamespace("igraph", quietly = TRUE)) {
    fail("A graph needs the package igraph: install.packages(\"igraph\").")
  }
  nodes <- Filter(function(column) !all(is.na(column)), x$nodes)
  igraph::graph_from_data_frame(x$edges, directed = FALSE, vertices = nodes)
}
