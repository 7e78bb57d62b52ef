# Fitting a model to a series, and the usual methods of a fitted model.

toeplitz_fit <- function(x, family = NULL, nugget = FALSE, trend = FALSE, ...) {
  series <- list(
    data = series_input(x),
    tsp = stats::tsp(x),
    options = c(list(trend = as_flag(trend, "trend")), list(...))
  )
  if (!is.null(family) && !is.character(family)) {
    fail("`family` must be one or more strings, such as \"arma:1,1\".")
  }
  families <- stats::setNames(as.list(family), rep("family", length(family)))
  options <- list(nugget = as_flag(nugget, "nugget"), residuals = TRUE)
  found <- settle(attempt(fit_request(series, c(families, options))))
  fit <- fit_result(with_snake_case(found$json), series)
  fit$call <- match.call()
  structure(fit, class = "toeplitz_fit", series = series)
}

series_input <- function(x) {
  if (is_string(x)) {
    return(normalizePath(x, mustWork = FALSE))
  }
  if (is.data.frame(x)) table_bytes(x, "x") else as_vector(x, "x", gaps = TRUE)
}

fit_request <- function(series, options) {
  request <- add_input(new_request("fit"), "x", series$data, flag = NULL)
  add_options(request, c(series$options, options))
}

fit_result <- function(fit, series) {
  given <- fit$coefficients
  fit$coefficients <- stats::setNames(given$estimates, snake_case(given$names))
  fit$covariance <- matrix(
    unlist(given$covariance), length(given$names),
    dimnames = rep(list(names(fit$coefficients)), 2)
  )
  fit$candidates <- as_table(fit$candidates)
  fit$warnings <- as.character(fit$warnings)
  if (!is.null(series$tsp)) {
    fit$residuals <- stats::ts(
      fit$residuals,
      start = series$tsp[1], frequency = series$tsp[3]
    )
  }
  fit
}

coef.toeplitz_fit <- function(object, ...) {
  object$coefficients
}

vcov.toeplitz_fit <- function(object, ...) {
  object$covariance
}

residuals.toeplitz_fit <- function(object, ...) {
  object$residuals
}

fitted.toeplitz_fit <- function(object, ...) {
  values <- attr(object, "series")$data
  if (!is.numeric(values)) {
    fail("`fitted` needs a fit of a vector or a `ts`, not of a table or file.")
  }
  values - object$residuals
}

nobs.toeplitz_fit <- function(object, ...) {
  object$observations
}

logLik.toeplitz_fit <- function(object, ...) {
  structure(
    object$log_likelihood,
    df = object$parameter_count, nobs = object$observations, class = "logLik"
  )
}

predict.toeplitz_fit <- function(object,
                                 n.ahead = 1, # nolint: object_name_linter.
                                 level = 0.95,
                                 ...) {
  if (...length() > 0) {
    fail("`predict` takes only `n.ahead` and `level`.")
  }

  # Only how the series is read carries over; the model is then held fixed.
  series <- attr(object, "series")
  series$options[c("model", "forecast", "level", "plot", "output")] <- NULL
  outcome <- attempt(fit_request(series, list(
    model = object$model,
    forecast = as_whole(n.ahead, "n.ahead"),
    level = as_number(level, "level")
  )))
  outcome[c("notes", "warnings")] <- ""
  found <- settle(outcome)$json
  if (!isTRUE(all.equal(found$logLikelihood, object$log_likelihood))) {
    fail("The series has changed since it was fitted. Fit it again.")
  }

  times <- series$tsp
  if (is.null(times)) times <- c(1, length(object$residuals), 1)
  keys <- c(
    pred = "mean", se = "standardError", lower = "lower", upper = "upper"
  )
  forecast <- lapply(keys, function(key) {
    start <- times[2] + 1 / times[3]
    stats::ts(found$forecast[[key]], start = start, frequency = times[3])
  })
  forecast$time <- unlist(found$forecast$time)
  forecast
}
