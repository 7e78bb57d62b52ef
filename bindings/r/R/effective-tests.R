# The whole of the meff command.

effective_tests <- function(x = NULL,
                            alpha = 0.05,
                            method = NULL,
                            pvalues = NULL,
                            simulate = NULL,
                            seed = NULL,
                            genotypes = NULL,
                            chromosomes = NULL,
                            kind = NULL,
                            ...) {
  options <- list(...)
  source <- test_source(x, genotypes, kind, options)
  if (!is.null(simulate)) seed <- as_seed(seed)
  request <- add_options(new_request("meff"), c(
    list(alpha = alpha, method = method, simulate = simulate, seed = seed),
    options,
    source$defaults
  ))
  if (!is.null(chromosomes)) {
    request <- add_input(request, "chromosomes", names_input(chromosomes))
  }
  if (!is.null(pvalues)) {
    request <- add_input(request, "pvalues", pvalues_input(pvalues))
  }

  # P-values from memory need only their adjustments back, as bare numbers.
  in_memory <- !is.null(pvalues) && !is_string(pvalues)
  found <- settle(first_reading(request, source, with_numbers = in_memory))
  result <- counts_result(found$json)
  if (inherits(x, "f2")) note(f2_caution)
  if (!is.null(pvalues)) result$pvalues <- adjusted_table(pvalues, found)
  structure(result, class = "effective_tests", text = found$text)
}

f2_caution <- paste(
  "The threshold is for additive tests. scanone() also fits dominance in an",
  "F2, and needs a higher LOD: permute for that."
)

print.effective_tests <- function(x, ...) {
  print_text(attr(x, "text"))
  invisible(x)
}

# Reads the source as each of its possible kinds, until one is not refused.
first_reading <- function(request, source, with_numbers) {
  if (is.null(source$data)) {
    return(attempt(request, with_numbers))
  }
  refusals <- list()
  for (kind in source$kinds) {
    reading <- add_input(request, source$name, source$data, kind_flags[[kind]])
    outcome <- attempt(reading, with_numbers)
    is_refused <- failure_kind(outcome) %in% c("invalid", "too_large")
    if (!is_refused || startsWith(outcome$message, "pvalues")) {
      return(outcome)
    }
    refusals[[kind]] <- outcome
  }
  joint_refusal(refusals)
}

joint_refusal <- function(refusals) {
  outcome <- refusals[[1]]
  reasons <- vapply(refusals, `[[`, "", "message")
  if (length(unique(reasons)) > 1) {
    outcome[c("notes", "warnings")] <- ""
    outcome$message <- paste0(
      "The tests could not be read as any `kind`:",
      paste0("\n* ", names(reasons), ": ", reasons, collapse = "")
    )
  }
  outcome
}

counts_result <- function(json) {
  json$pvalues <- NULL
  result <- with_snake_case(json)
  vectors <- c("meff", "floored", "sidak", "bonferroni", "left_out")
  for (name in intersect(vectors, names(result))) {
    result[[name]] <- as_named(result[[name]])
  }
  for (name in intersect(c("calibrated", "simulation"), names(result))) {
    rates <- as_named(result[[name]]$family_wise_error_rate)
    result[[name]]$family_wise_error_rate <- rates
  }
  if (!is.null(result$chromosomes)) {
    result$chromosomes <- as_table(lapply(result$chromosomes, function(row) {
      c(row[names(row) != "meff"], row$meff)
    }))
  }
  if (!is.null(result$adjusted_by)) {
    result$adjusted_by <- snake_case(result$adjusted_by)
  }
  result
}
