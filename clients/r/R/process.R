# Runs the command, and turns what it says into progress, warnings and errors.

fail <- function(message, class = NULL) {
  stop(errorCondition(message, class = c(class, "skipdown_error")))
}

refuse <- function(...) fail(paste0(...), "skipdown_bad_input")

find_command <- function() {
  named <- getOption("skipdown.command", Sys.getenv("SKIPDOWN_COMMAND"))
  command <- if (nzchar(named)) path.expand(named) else unname(Sys.which("skipdown"))
  if (!nzchar(command) || file.access(command, 1) != 0 || dir.exists(command)) {
    fail(paste(
      if (nzchar(named)) paste(named, "is no command.") else "There is no skipdown on the PATH.",
      "Install it from a checkout with: pip install ./clients/python. Or name the script of a",
      "checkout or an archive: options(skipdown.command = \"FOLDER/scripts/skipdown\")."
    ))
  }
  command
}

# Returns the job's standard output. All that the JVM leaves behind is in the scratch folder.
run_command <- function(words, scratch, quiet) {
  tidy <- function(text) reword(gsub(paste0("\\Q", scratch, "\\E/(\\d+/)?"), "", text, perl = TRUE))
  # In an ASCII locale the launcher speaks UTF-8.
  native <- isTRUE(l10n_info()$`Latin-1`)
  if (!native) {
    words <- utf8(words)
    Encoding(words) <- "unknown"
  }
  output <- file.path(scratch, "stdout")
  process <- processx::process$new(
    find_command(), words,
    stdout = output, stderr = "|", env = c("current", TMPDIR = scratch),
    encoding = if (native) "" else "UTF-8"
  )
  on.exit(stop_process(process))
  lines <- follow(process, quiet)
  said <- function(kind) tidy(sub("^\\w+: ", "", lines[startsWith(lines, paste0(kind, ": "))]))
  for (text in c(said("Warning"), sprintf("%s [failed]", said("Failed")))) {
    code <- sub("^.*\\[([a-z0-9-]+)]$", "\\1", text)
    warning(warningCondition(text, code = code, class = "skipdown_warning"))
  }
  check_status(process$get_exit_status(), said("Error"), lines)
  text <- readLines(output, encoding = if (native) "latin1" else "UTF-8")
  tidy(text[!startsWith(text, "Results are in ")])
}

# Shows progress until the process ends, and returns all its lines.
follow <- function(process, quiet) {
  lines <- character()
  while (process$is_incomplete_error()) {
    process$poll_io(200)
    more <- process$read_error_lines()
    for (line in more[!quiet & !grepl("^(Warning|Failed|Error): ", more)]) {
      message(line)
    }
    lines <- c(lines, more)
  }
  process$wait()
  lines
}

stop_process <- function(process) {
  terminate <- 15L
  process$signal(terminate)
  process$wait(10000)
  process$kill()
}

check_status <- function(status, errors, lines) {
  bad_input <- 2
  some_failed <- 3
  if (!status %in% c(0, some_failed)) {
    if (length(errors) == 0) {
      errors <- c(sprintf("Java ended with status %d.", status), utils::tail(lines, 5))
    }
    fail(paste(errors, collapse = " "), if (status == bad_input) "skipdown_bad_input")
  }
}
