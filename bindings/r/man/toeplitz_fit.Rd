\name{toeplitz_fit}
\alias{toeplitz_fit}
\alias{print.toeplitz_fit}
\alias{summary.toeplitz_fit}
\alias{print.summary.toeplitz_fit}
\alias{coef.toeplitz_fit}
\alias{vcov.toeplitz_fit}
\alias{logLik.toeplitz_fit}
\alias{nobs.toeplitz_fit}
\alias{residuals.toeplitz_fit}
\alias{fitted.toeplitz_fit}
\alias{predict.toeplitz_fit}
\title{Fit a Stationary Model by Exact Maximum Likelihood}
\description{
Fits one or several families to a series, which may have missing values, and
forecasts from the one with the lowest AIC.
}
\usage{
toeplitz_fit(x, family = NULL, nugget = FALSE, trend = FALSE, ...)

\method{predict}{toeplitz_fit}(object, n.ahead = 1, level = 0.95, ...)
\method{summary}{toeplitz_fit}(object, ...)
\method{print}{toeplitz_fit}(x, digits = 4, ...)
}
\arguments{
\item{x}{a numeric vector or a \code{\link{ts}}, with \code{NA} for missing
  values; a data frame of times and values; or the path of a file. For
  \code{print}, a fit.}
\item{family}{one or more of \code{"arma:P,Q"}, \code{"arfima"},
  \code{"arfima:P,Q"}, \code{"fgn"}, \code{"matern"}, \code{"matern:NU"} and
  \code{"gauss"}. The default is a usual few.}
\item{nugget}{whether to add white noise to every family. For one alone, write it
  as in \code{"fgn+nugget"}.}
\item{trend}{whether to fit a straight line in place of a constant mean. The
  \code{mean} is then the level at the first value, and the \code{slope} is per
  observation.}
\item{\dots}{in \code{toeplitz_fit}, further options of the command
  \command{toeplitz fit}, with \code{_} for \code{-}: \code{column} and
  \code{time_column} for a table, \code{na} for a code such as -999 that means
  missing, \code{model} to hold the correlations fixed, or
  \code{plot} for the path of an SVG file to draw.}
\item{object}{a fit. If it is of a file, \code{predict} reads that again.}
\item{n.ahead}{how many values to forecast.}
\item{level}{the probability within the forecast intervals.}
\item{digits}{how many significant digits to print.}
}
\value{
An object for which \code{coef}, \code{vcov}, \code{confint}, \code{logLik},
\code{AIC}, \code{BIC}, \code{nobs} and \code{residuals} work, and for a vector or
a \code{ts} also \code{fitted}, the series less its residuals. Coefficients have
the signs of \code{\link{arima}}'s. A standard error is \code{NA} where an
estimate lies on a boundary. Among its elements are:
\item{family, model}{the best family, and the fitted correlations as
  \code{\link{toeplitz_model}} takes them.}
\item{variance}{that of the series. ARMA and ARFIMA models also have
  \code{innovation_variance}, which is \code{arima}'s \code{sigma2}.}
\item{whiteness}{the Ljung-Box test of the residuals.}
\item{candidates}{a data frame of the families, best first.}

\code{predict} gives a list of four time series: the forecast \code{pred}, its
standard error \code{se}, and the interval from \code{lower} to \code{upper}.
For a table or file with times, \code{time} has their labels.
}
\examples{
fit <- toeplitz_fit(Nile, c("arma:1,1", "fgn"))
summary(fit)
predict(fit, n.ahead = 3)$pred

# Six of the values are missing
coef(toeplitz_fit(presidents, "arma:1,0"))
}
\keyword{ts}
\keyword{models}
