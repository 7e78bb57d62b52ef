# Running the command line inside R. A request is a list of its `words`, and of
# the `inputs` that stand in for files under their names.

input_names <- c("x", "R", "the map", "genotypes", "chromosomes", "pvalues")

switches <- c("nugget", "repair", "residuals", "trend")

new_request <- function(command) {
  list(words = command, inputs = list())
}

# A path that can be taken neither for an option nor for an input in memory.
as_path <- function(path) {
  path <- path.expand(path)
  is_ambiguous <- startsWith(path, "-") || path %in% input_names
  if (is_ambiguous) file.path(".", path) else path
}

# `data` is a path, a file's bytes or an array. With no flag it is the FILE.
add_input <- function(request, name, data, flag = name) {
  word <- if (is.character(data)) as_path(data) else name
  if (!is.character(data)) request$inputs[[name]] <- data
  if (!is.null(flag)) word <- paste0("--", flag, "=", word)
  request$words <- c(request$words, word)
  request
}

add_options <- function(request, options) {
  if (length(options) > sum(nzchar(names(options)))) {
    fail("The arguments in `...` must have names.")
  }
  words <- Map(option_word, names(options), options)
  request$words <- c(request$words, unlist(words, use.names = FALSE))
  request
}

option_word <- function(name, value) {
  if (name %in% c("format", "help", "version")) {
    fail("`", name, "` is not an argument.")
  }
  if (is.null(value)) {
    return(character())
  }
  flag <- paste0("--", chartr("_.", "--", name))
  if (name %in% switches) {
    return(if (as_flag(value, name)) flag else character())
  }
  if (isTRUE(value) || isFALSE(value)) {
    fail("There is no argument `", name, "` that takes TRUE or FALSE.")
  }
  text <- option_text(name, value)
  if (name == "method") text <- gsub("_", "-", text, useBytes = TRUE)
  if (name %in% c("plot", "output")) text <- as_path(text)
  paste0(flag, "=", text)
}

option_text <- function(name, value) {
  is_plain <- is.numeric(value) || is.character(value) || is.factor(value)
  text <- if (is_plain && !anyNA(value)) paste(as_text(value), collapse = ",")
  if (!isTRUE(nzchar(text))) {
    fail("`", name, "` must be a number or a string.")
  }
  text
}

# Numbers get the fewest digits that are sure to read back the same.
as_text <- function(values) {
  if (!is.numeric(values)) {
    return(as.character(values))
  }
  text <- sprintf("%.15g", values)
  inexact <- which(is.finite(values))
  inexact <- inexact[as.double(text[inexact]) != values[inexact]]
  text[inexact] <- sprintf("%.17g", values[inexact])
  text
}

# In the C locale R cannot convert, and a path's bytes are right as they are.
as_utf8 <- function(text) {
  is_bytes <- Encoding(text) == "unknown" & validUTF8(text)
  if (!l10n_info()[["UTF-8"]]) Encoding(text)[is_bytes] <- "UTF-8"
  enc2utf8(text)
}

lines_bytes <- function(lines) {
  charToRaw(paste0(as_utf8(lines), "\n", collapse = ""))
}

# A data frame as the bytes of a CSV file.
table_bytes <- function(table, name) {
  is_flat <- vapply(table, function(x) is.atomic(x) && is.null(dim(x)), NA)
  if (nrow(table) == 0 || ncol(table) == 0 || !all(is_flat)) {
    fail("`", name, "` must have rows, and columns that are plain vectors.")
  }
  cells <- lapply(unname(as.list(table)), function(column) {
    if (is.numeric(column)) as_text(column) else quoted(as.character(column))
  })
  header <- paste(quoted(names(table)), collapse = ",")
  lines_bytes(c(header, do.call(paste, c(cells, sep = ","))))
}

quoted <- function(text) {
  escaped <- gsub("\"", "\"\"", as_utf8(text), fixed = TRUE)
  ifelse(is.na(text), "NA", paste0("\"", escaped, "\""))
}

# The outcome, whose value is list(json, text, numbers).
attempt <- function(request, with_numbers = FALSE) {
  .Call(C_run, session(), as_utf8(request$words), request$inputs, with_numbers)
}

read_file <- function(what, path) {
  settle(.Call(C_read_numbers, session(), what, as_utf8(as_path(path))))
}
