# Words the command line's remedies as a caller in R would type them.

phrases <- c(
  " See 'skipdown ?\\w* --help'\\." = "",
  "(--censor 'FILE[^']*')" = "\\1, or a mask that is TRUE for the rows to leave out",
  "leave out --no-spark" = "give no_spark = FALSE",
  "(SKIPDOWN_[A-Z]+)=(\\w+)" = "Sys.setenv(\\1 = \"\\2\")",
  " \\(--\\w+-memory under spark-submit\\)" = ""
)

reword <- function(texts) {
  for (pattern in names(phrases)) {
    texts <- gsub(pattern, phrases[[pattern]], texts, perl = TRUE)
  }
  vapply(texts, reword_flags, "", USE.NAMES = FALSE)
}

captures <- function(pattern, text) regmatches(text, regexec(pattern, text, perl = TRUE))[[1]]

reword_flags <- function(text) {
  flag <- captures("(?s)^(.*?)(?<![\\w-])(')?--([a-z][a-z-]*)(?(2)')(.*)$", text)
  if (length(flag) == 0) {
    return(text)
  }
  option <- declared()$options[[chartr("-", "_", flag[4])]]
  parts <- if (is.null(option)) {
    c(paste0(flag[3], "--", flag[4], flag[3]), flag[5])
  } else {
    as_argument(option, flag[5])
  }
  paste0(flag[2], parts[1], reword_flags(parts[2]))
}

# Returns an option with any value that follows it, and the text after that.
as_argument <- function(option, rest) {
  if (option$shape == "flag") {
    return(c(paste(option$keyword, "= TRUE"), rest))
  }
  value <- captures("(?s)^([ =])('(?:'\\\\''|[^'])*'|\\S*[^\\s.,;:)])(.*)$", rest)
  typed <- if (length(value) > 0) literal(option, value[3], value[2] == "=")
  if (is.null(typed)) {
    return(c(paste0("`", option$keyword, "`"), rest))
  }
  rest <- value[4]
  repeat {
    other <- captures("(?s)^(,? or |, )([a-z][a-z-]*)(.*)$", rest)
    if (!other[3] %in% option$choices) {
      return(c(paste(option$keyword, "=", typed), rest))
    }
    typed <- paste0(typed, other[2], "\"", other[3], "\"")
    rest <- other[4]
  }
}

# Returns NULL for a word that only goes on with the sentence.
literal <- function(option, word, certain) {
  placeholders <- setdiff(strsplit(option$label, "[^A-Z]+")[[1]], "")
  if (grepl("^-?\\d+(\\.\\d+)?$", word) || word %in% placeholders) {
    word
  } else if (startsWith(word, "'")) {
    encodeString(gsub("'\\''", "'", substr(word, 2, nchar(word) - 1), fixed = TRUE), quote = "\"")
  } else if (certain || word %in% option$choices || grepl("[0-9=,:[]", word)) {
    encodeString(word, quote = "\"")
  }
}
