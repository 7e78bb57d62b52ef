# From the command's JSON to R's lists, vectors and data frames.

snake_case <- function(names) {
  tolower(gsub("([a-z0-9])([A-Z])", "\\1_\\2", names))
}

with_snake_case <- function(value) {
  if (!is.list(value)) {
    return(value)
  }
  if (!is.null(names(value))) names(value) <- snake_case(names(value))
  lapply(value, with_snake_case)
}

# A list of single numbers as a named vector.
as_named <- function(members) {
  vapply(members, identity, 0)
}

# A list of rows, which all have the same members, as a data frame.
as_table <- function(rows) {
  columns <- lapply(seq_along(rows[[1]]), function(j) {
    unlist(lapply(rows, `[[`, j), use.names = FALSE)
  })
  list2DF(stats::setNames(columns, names(rows[[1]])))
}

# The command's own summary, so that R and the shell say the same.
print_text <- function(text) {
  cat(in_r_terms(sub("pFamilyWise is", "p_family_wise is", text, fixed = TRUE)))
}
