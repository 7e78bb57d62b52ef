# Two tied markers and a lone one, so the level 0.19 has the threshold 0.1.
two_tests <- list(a = c(5, 5), b = 1)

test_that("a map gives its threshold, its counts and its chromosomes", {
  expect_silent(found <- effective_tests(two_tests, alpha = 0.19))
  expect_equal(found$calibrated$threshold, 0.1)
  expect_equal(found$calibrated$lod, qchisq(0.9, 1) / (2 * log(10)))
  expect_equal(found$calibrated$family_wise_error_rate[["li_ji"]], 0.19)
  expect_equal(
    found$meff,
    c(cheverud = 7 / 3, li_ji = 2, gao = 2, galwey = 1 + sqrt(8) / 3, chen = 2)
  )
  expect_equal(found$chromosomes$name, c("a", "b"))
  expect_equal(found$chromosomes$tests, c(2, 1))
  expect_output(print(found), "^Significance threshold.*LOD +0.5875")
})

test_that("two markers have the error rate of a bivariate normal", {
  level <- effective_tests(markers = 2, spacing = 10)$calibrated$z
  r <- exp(-0.2)
  within <- function(z) {
    ends <- pnorm(outer(-r * z, c(-level, level), "+") / sqrt(1 - r^2))
    dnorm(z) * (ends[, 2] - ends[, 1])
  }
  rate <- 1 - integrate(within, -level, level)$value
  expect_equal(rate, 0.05, tolerance = 1e-5)
})

test_that("every form of one family gives the same counts", {
  positions <- seq(0, 40, by = 5)
  row <- exp(-positions / 50)
  dense <- toeplitz(row)
  map <- data.frame(chr = factor("x"), pos = positions)
  files <- replicate(2, tempfile(fileext = ".csv"))
  write.csv(dense, files[1])
  write.csv(map, files[2], row.names = FALSE)
  forms <- c(
    list(row, dense, as.data.frame(dense), map, list(positions)),
    list(data.frame(name = paste0("X", 1:9), dense)),
    files, written(sprintf("%.17g", row))
  )
  expected <- effective_tests(markers = 9, spacing = 5)$meff
  for (x in forms) {
    expect_equal(suppressMessages(effective_tests(x))$meff, expected)
  }
  expect_equal(effective_tests(positions, kind = "map")$meff, expected)
  expect_equal(
    effective_tests(lh)$meff, effective_tests(toeplitz_autocovariance(lh))$meff
  )
})

test_that("an R/qtl cross brings its type and its map function", {
  skip_if_not_installed("qtl")
  set.seed(1)
  map <- qtl::sim.map(c(80, 50), 9, include.x = FALSE)
  types <- c(bc = "backcross", f2 = "f2", risib = "ril-sib")
  for (type in names(types)) {
    cross <- qtl::sim.cross(map, n.ind = 5, type = type)
    expect_equal(
      effective_tests(cross), effective_tests(map, cross = types[[type]])
    )
  }
  expect_match(effective_tests(cross, cross = "dh")$model, "haploids")
  cross <- qtl::calc.genoprob(cross, map.function = "kosambi")
  expect_match(effective_tests(cross)$model, "sib mating.*Kosambi")
  class(cross)[1] <- "4way"
  expect_invalid(effective_tests(cross), "4way")
})

test_that("p-values keep their names, their columns and their gaps", {
  p <- c(u = 0.1, v = NA, w = 1e-300)
  expected <- c(0.19, NA, 2e-300)
  adjusted <- effective_tests(two_tests, pvalues = p)$pvalues
  expect_named(adjusted, c("p", "p_sidak", "p_bonferroni", "p_family_wise"))
  expect_equal(row.names(adjusted), names(p))
  expect_equal(adjusted$p_family_wise / expected, c(1, NA, 1))
  expect_false(is.nan(adjusted$p_sidak[2]))

  table <- data.frame(SNP = c("a,\"1\"", "\u00e9\\", "\U0001f9ec"), P = p)
  adjusted <- suppressMessages(effective_tests(two_tests, pvalues = table))
  expect_equal(adjusted$pvalues[1:2], table)
  expect_equal(adjusted$pvalues$p_family_wise, expected)

  cells <- c("\"a,\"\"1\"\"\"", table$SNP[2:3])
  path <- written(c("SNP,P", paste0(cells, ",", p)))
  adjusted <- suppressMessages(effective_tests(two_tests, pvalues = path))
  expect_equal(adjusted$pvalues[1:2], table, ignore_attr = "row.names")
  expect_equal(adjusted$pvalues$p_family_wise, expected)
  expect_warning(effective_tests(two_tests, pvalues = 0.1), "1 p-value for 3")
})

test_that("a simulation follows set.seed(), and finds the true threshold", {
  simulated <- function() {
    effective_tests(diag(2), alpha = 0.19, simulate = 1e5)$simulation
  }
  set.seed(1)
  first <- simulated()
  expect_equal(first$threshold, 0.1, tolerance = 0.03)
  expect_false(identical(simulated()$threshold, first$threshold))
  set.seed(1)
  expect_identical(simulated(), first)
})

test_that("dosages give the counts of their correlation matrix", {
  set.seed(1)
  dosages <- matrix(rbinom(60 * 12, 2, 0.4), 60)
  quietly <- function(...) suppressMessages(effective_tests(...))
  expected <- effective_tests(cor(dosages))$meff
  expect_equal(quietly(genotypes = dosages)$meff, expected)
  expect_equal(quietly(genotypes = dosages + 0)$meff, expected)
  found <- effective_tests(t(dosages), variants_in = "rows")
  expect_equal(found$meff, expected)
  expect_invalid(effective_tests(dosages), "`genotypes`")

  dosages[3, 2] <- NA
  chromosomes <- rep(c("1", "X"), c(8, 4))
  found <- quietly(genotypes = dosages, chromosomes = chromosomes)
  expect_equal(found$chromosomes$tests, c(8, 4))
  calls <- matrix(c("0/0", "0/1", "1/1")[dosages + 1], 60)
  calls[is.na(calls)] <- "./."
  fixed <- c("#CHROM", "POS", "ID", "REF", "ALT", "QUAL", "FILTER", "INFO")
  vcf <- written(extension = ".vcf", c(
    "##fileformat=VCFv4.2",
    paste(c(fixed, "FORMAT", paste0("s", 1:60)), collapse = "\t"),
    paste(
      chromosomes, 1:12, ".\tA\tG\t.\t.\t.\tGT",
      apply(calls, 2, paste, collapse = "\t"),
      sep = "\t"
    )
  ))
  expect_equal(quietly(vcf)$meff, found$meff)
})

test_that("missing correlations are refused, or their markers dropped", {
  gappy <- toeplitz(c(1, 0.5, 0.2, NA))
  expect_invalid(effective_tests(gappy), "`missing")
  found <- suppressMessages(effective_tests(gappy, missing = "drop"))
  expect_equal(found$tests, 3)
})

test_that("advice names R's arguments, and notes are messages", {
  expect_invalid(effective_tests(two_tests, alpha = 2), "^`alpha` must")
  expect_invalid(effective_tests(two_tests, hue = 1), "argument `hue`.$")
  expect_output(print(effective_tests(diag(2))), "`simulate = 10000`")
  expect_invalid(effective_tests(written(c("a,b", "c,d"))), "map: .*row: ")
  expect_invalid(effective_tests("absent.csv"), "absent.csv")
  expect_message(
    effective_tests(data.frame(chr = 1, cM = c(1, NA, 3))),
    class = "toeplitzr_note"
  )
})

test_that("the threshold can come alone, and be drawn", {
  path <- tempfile(fileext = ".svg")
  found <- effective_tests(two_tests, method = "calibrated", plot = path)
  expect_length(found$meff, 0)
  expect_equal(found$calibrated$meff, 2)
  expect_match(readLines(path, warn = FALSE), "error rate", all = FALSE)
})

test_that("an F2 cross is told that scanone() needs another threshold", {
  skip_if_not_installed("qtl")
  data(listeria, package = "qtl", envir = environment())
  expect_true(any(grepl("additive", capture_messages(
    effective_tests(listeria)
  ))))
})

test_that("likely slips get advice that fits them", {
  map <- data.frame(chr = 1, cM = c(0, 5, 9))
  expect_error(effective_tests(map, two.sided = FALSE), "two.sided")
  expect_error(effective_tests(map, pvalues = c(0.1, 2, 0.3)), "^pvalues")
  expect_error(effective_tests(acf(lh, plot = FALSE)), "series itself")
  expect_error(effective_tests(genotypes = matrix(1:3, 9, 4)), "subtract 1")
  expect_named(effective_tests(map, method = "li_ji")$meff, "li_ji")
})
