# A fit as people read it.

print.toeplitz_fit <- function(x, digits = 4, ...) {
  print_fit(summary(x), digits)
  invisible(x)
}

summary.toeplitz_fit <- function(object, ...) {
  object$coefficients <- cbind(
    Estimate = object$coefficients,
    "Std. Error" = sqrt(diag(object$covariance))
  )
  object$residuals <- NULL
  structure(object, class = "summary.toeplitz_fit", series = NULL)
}

print.summary.toeplitz_fit <- function(x, digits = 4, ...) {
  print_fit(x, digits)
  if (is.list(x$whiteness)) {
    cat(sprintf(
      "Ljung-Box test of the residuals to lag %d: Q = %s, p-value %s\n",
      x$whiteness$lags, format(x$whiteness$statistic, digits = digits),
      format.pval(x$whiteness$p_value, digits = 2)
    ))
  }
  if (nrow(x$candidates) > 1) {
    cat("\n")
    shown <- x$candidates[names(x$candidates) != "model"]
    print(shown, digits = digits + 2, row.names = FALSE)
  }
  for (text in x$warnings) {
    writeLines(c("", strwrap(paste("Warning:", in_r_terms(text)))))
  }
  invisible(x)
}

print_fit <- function(fit, digits) {
  gaps <- if (fit$missing > 0) sprintf(" (%d missing)", fit$missing) else ""
  cat(sprintf(
    "Exact maximum likelihood fit of %s to %d values%s\n\n",
    fit$family, fit$observations, gaps
  ))
  print(fit$coefficients, digits = digits)
  variance <- format(fit$variance, digits = digits)
  if (is.numeric(fit$innovation_variance)) {
    sigma2 <- format(fit$innovation_variance, digits = digits)
    variance <- sprintf("%s (of the innovations %s)", variance, sigma2)
  }
  cat(sprintf(
    "\nVariance %s, log-likelihood %.2f, AIC %.2f\n",
    variance, fit$log_likelihood, fit$aic
  ))
}
