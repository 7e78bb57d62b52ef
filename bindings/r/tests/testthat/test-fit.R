test_that("a series with gaps is fitted and forecast as by arima()", {
  fit <- suppressWarnings(toeplitz_fit(presidents, "arma:1,1"))
  peer <- arima(presidents, c(1, 0, 1), optim.control = list(reltol = 1e-12))
  expect_named(coef(fit), c("ar1", "ma1", "mean"))
  expect_equal(unname(coef(fit)), unname(coef(peer)), tolerance = 1e-4)
  expect_equal(unname(vcov(fit)), unname(vcov(peer)), tolerance = 0.02)
  expect_equal(logLik(fit), logLik(peer))
  expect_equal(c(AIC(fit), BIC(fit)), c(AIC(peer), BIC(peer)))
  expect_equal(nobs(fit), 114)
  expect_equal(residuals(fit), residuals(peer), tolerance = 1e-3)
  expect_equal(dim(confint(fit)), c(3, 2))

  forecast <- predict(fit, n.ahead = 5, level = 0.8)
  expected <- predict(peer, n.ahead = 5)
  expect_equal(forecast$pred, expected$pred, tolerance = 1e-4)
  expect_equal(forecast$se, expected$se, tolerance = 0.02)
  expect_equal(forecast$upper, forecast$pred + qnorm(0.9) * forecast$se)
})

test_that("a trend is per observation, and carries into the forecast", {
  fit <- toeplitz_fit(c(LakeHuron), "arma:2,0", trend = TRUE)
  peer <- arima(c(LakeHuron), c(2, 0, 0), xreg = 0:97)
  expect_equal(coef(fit)[["slope"]], coef(peer)[[4]], tolerance = 1e-3)
  expect_equal(
    predict(fit, 3)$pred, predict(peer, 3, newxreg = 98:100)$pred,
    tolerance = 1e-5
  )
})

test_that("families are ranked, and the summary shows them", {
  fit <- toeplitz_fit(Nile, c("arma:0,0", "fgn"))
  expect_equal(fit$candidates$family, c("fgn", "arma:0,0"))
  expect_output(print(fit), "fgn to 100 values.*hurst.*AIC")
  expect_output(print(summary(fit)), "Std. Error.*Ljung-Box.*arma:0,0")
  expect_equal(coef(summary(fit))[, "Estimate"], coef(fit))
  expect_gt(nrow(toeplitz_fit(Nile)$candidates), 2)
})

test_that("a fit can be saved, and still forecasts", {
  fit <- toeplitz_fit(lh, "arma:1,0")
  expect_equal(predict(unserialize(serialize(fit, NULL))), predict(fit))
})

test_that("tables and files are read by their times", {
  gappy <- replace(c(Nile), 5, NA)
  expected <- coef(toeplitz_fit(gappy, "fgn"))
  table <- data.frame(year = 1871:1970, flow = gappy)[-5, ]
  path <- tempfile(fileext = ".csv")
  write.csv(table, path, row.names = FALSE)
  suppressMessages({
    expect_equal(coef(toeplitz_fit(table, "fgn")), expected)
    fit <- toeplitz_fit(path, "fgn", column = "flow")
  })
  expect_equal(coef(fit), expected)
  expect_length(predict(fit, 2)$pred, 2)
  write.csv(table[1:50, ], path, row.names = FALSE)
  expect_invalid(predict(fit), "changed")
})

test_that("what looks like a missing-value code is refused until `na` says", {
  coded <- c(lh, -999)
  expect_invalid(toeplitz_fit(coded, "fgn"), "`na = -999`.*`na = \"none\"`")
  fit <- suppressWarnings(toeplitz_fit(coded, "fgn", na = "none"))
  expect_equal(nobs(fit), 49)
  fit <- suppressMessages(toeplitz_fit(coded, "fgn", na = -999))
  expect_equal(predict(fit), predict(toeplitz_fit(c(lh, NA), "fgn")))
})

test_that("wrong families and series are refused", {
  expect_invalid(toeplitz_fit(lh, "garch"), "garch")
  expect_invalid(toeplitz_fit(EuStockMarkets), "one column")
  expect_invalid(predict(toeplitz_fit(lh, "fgn"), 0), "n.ahead")
})

test_that("arguments of other packages are refused, not ignored", {
  expect_error(toeplitz_fit(lh, "fgn", include.mean = FALSE), "include.mean")
  expect_error(toeplitz_fit(lh, "fgn", plot = TRUE), "`plot`")
  expect_error(predict(toeplitz_fit(lh, "arma:1,0"), h = 5), "n.ahead")
})

test_that("fitted values and the innovations' variance are arima()'s", {
  fit <- toeplitz_fit(lh, "arma:1,1")
  peer <- arima(lh, c(1, 0, 1))
  expect_equal(fitted(fit), lh - residuals(peer), tolerance = 1e-4)
  expect_output(print(fit), sprintf("innovations %.4f", peer$sigma2))
})

test_that("the forecast of a table keeps its times", {
  table <- data.frame(year = 1871:1970, flow = c(Nile))
  fit <- suppressMessages(toeplitz_fit(table, "arma:1,0"))
  expect_equal(predict(fit, 2)$time, c("1971", "1972"))
  expect_error(fitted(fit), "vector")
})
