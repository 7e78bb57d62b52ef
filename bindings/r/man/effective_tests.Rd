\name{effective_tests}
\alias{effective_tests}
\alias{print.effective_tests}
\title{The Significance Threshold of Correlated Tests}
\description{
Finds the p-value threshold at which the chance of any false positive is
\code{alpha}, the number of independent tests that the family is worth, and five
published effective numbers with the error rate that each would really give. It
also adjusts p-values.
}
\usage{
effective_tests(x = NULL, alpha = 0.05, method = NULL, pvalues = NULL,
                simulate = NULL, seed = NULL, genotypes = NULL,
                chromosomes = NULL, kind = NULL, ...)
}
\arguments{
\item{x}{the tests, as one of:
  \itemize{
  \item an R/qtl \code{cross}, which brings its type, and the map function of
    \code{calc.genoprob} if that has been run;
  \item a map: an R/qtl \code{map}, a list of positions in cM for each chromosome,
    or a data frame with columns such as \code{chr} and \code{pos};
  \item a correlation or LD matrix (r, not r squared), or a data frame of one;
  \item a vector of the correlations at lags 0, 1, 2 and so on;
  \item a \code{\link{ts}}, for its sample autocorrelations;
  \item the path of a file that holds a map, a matrix, genotypes or such a vector.
  }}
\item{alpha}{the family-wise error rate to aim for.}
\item{method}{some of \code{"calibrated"}, \code{"cheverud"}, \code{"li-ji"},
  \code{"gao"}, \code{"galwey"} and \code{"chen"}. The default is all that apply.}
\item{pvalues}{two-sided p-values to adjust: a vector, a data frame or a path.
  \code{NA} stays \code{NA}.}
\item{simulate}{a number of families to simulate under the null, such as 10000.}
\item{seed}{a whole number for the simulation. By default one is taken from \R's
  generator, so \code{\link{set.seed}} repeats the result.}
\item{genotypes}{in place of \code{x}: the path of a PLINK \file{.bed}, VCF or
  HapMap file, or a matrix of dosages from 0 to 2, with samples in rows and
  \code{NA} for a missing call.}
\item{chromosomes}{for a matrix of dosages, each variant's chromosome.}
\item{kind}{what \code{x} is: \code{"correlation"}, \code{"genotypes"},
  \code{"map"}, \code{"row"} or \code{"series"}. By default a file is tried as the
  first four, in that order.}
\item{\dots}{further options of the command \command{toeplitz meff}, with \code{_}
  for \code{-}:
  \describe{
  \item{\code{cross}}{\code{"backcross"} (the default), \code{"f2"}, \code{"dh"},
    \code{"ril-self"} or \code{"ril-sib"}.}
  \item{\code{map_function}}{\code{"haldane"} (the default) or \code{"kosambi"}.}
  \item{\code{unit}, \code{cm_per_mb}}{the unit of a map's positions, and the rate
    that turns physical ones into genetic ones.}
  \item{\code{markers}, \code{spacing}}{in place of \code{x}: so many markers on
    one chromosome, so many cM apart.}
  \item{\code{model}, \code{size}}{in place of \code{x}: as in
    \code{\link{toeplitz_model}}.}
  \item{\code{maf}, \code{block}, \code{variants_in}}{for genotypes: rarer
    variants are left out (0); the counts are summed over blocks of this many
    (200); and \code{"rows"} for a transposed matrix.}
  \item{\code{missing}, \code{repair}}{for a correlation matrix: \code{"drop"}
    leaves out markers with \code{NA} entries, and \code{TRUE} simulates from a
    valid matrix near an indefinite one.}
  \item{\code{gao_share}, \code{approx}}{the share in Gao's count (0.995), and a
    method of \code{\link{toeplitz_approximate}} for very long rows.}
  \item{\code{column}, \code{chromosome_column}, \code{position_column},
    \code{data_column}}{which column of \code{x}, or with the last of
    \code{pvalues}, plays a part, where their names leave a doubt.}
  \item{\code{skip}, \code{where}, \code{na}, \code{p_scale}}{among the options
    for reading a table; an error names the one that it needs.}
  \item{\code{plot}}{the path of an SVG file to draw the error rates in.}
  }}
}
\details{
The threshold is computed outright, to four digits or better, where correlations
multiply along a chromosome: for a backcross, an F2 or doubled haploids with
Haldane's function, for selfing with Kosambi's, and for an AR(1) row. Past a
million positions \code{method} must name it. Any other tests need
\code{simulate}.

It assumes Gaussian statistics, and two-sided tests with one degree of freedom.
\bold{R/qtl's \code{scanone} has two in an F2, so there this LOD is not its
threshold.} Only the markers count, not the positions between them, and the X
chromosome is treated like the others. A map describes an experimental cross; a
population study needs its genotypes or its LD matrix.
}
\value{
A list that prints as a summary, with these elements among others:
\item{calibrated}{if it was computed: the \code{threshold} for p-values, its
  \code{z} and \code{lod}, the \code{meff} that it is worth, and each count's
  \code{family_wise_error_rate}.}
\item{simulation}{the same from \code{simulate}, with the 95\% interval from
  \code{threshold_low} to \code{threshold_high}.}
\item{meff, floored, sidak, bonferroni}{the counts and their thresholds, as
  vectors with the names \code{cheverud}, \code{li_ji}, \code{gao}, \code{galwey}
  and \code{chen}.}
\item{tests}{the actual number of tests.}
\item{chromosomes}{a data frame of each chromosome's counts. The genome's come
  from the pooled eigenvalues, so they need not be the sums of these.}
\item{exact}{whether the counts come from exact eigenvalues. They are heuristics
  all the same.}
\item{pvalues}{your p-values as a data frame. \code{p_family_wise} is adjusted by
  the true threshold, where there is one; \code{p_sidak} and \code{p_bonferroni} by
  the first of \code{method}, or else by Li and Ji's count.}
}
\seealso{\code{\link{meff}}, which lists the counts' sources.}
\examples{
map <- list("1" = seq(0, 100, by = 5), "2" = c(0, 2, 30, 31, 75))
effective_tests(map)

p <- c(1e-4, 0.003, rep(0.5, 23), NA)
head(effective_tests(map, pvalues = p)$pvalues, 3)

set.seed(1)
effective_tests(cor(mtcars), simulate = 10000)$simulation$threshold

dosages <- matrix(rbinom(100 * 50, 2, 0.3), nrow = 100)
effective_tests(genotypes = dosages, simulate = 1000)$simulation$threshold

if (requireNamespace("qtl", quietly = TRUE)) {
  data(hyper, package = "qtl")
  effective_tests(hyper)$calibrated$lod
}
}
\keyword{htest}
