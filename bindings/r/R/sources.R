# The ways to give a family of tests. A source is a list of its `data` under a
# `name`, the `kinds` that it may be, and any `defaults` that it sets.

kind_flags <- list(
  correlation = "corr", genotypes = "genotypes", map = "map", row = NULL,
  series = "series"
)

# The options that only one kind takes.
kind_options <- list(
  map = c(
    "cross", "map_function", "unit", "cm_per_mb",
    "chromosome_column", "position_column", "distances"
  ),
  genotypes = c("maf", "block", "variants_in"),
  correlation = "repair",
  row = "lag_zero",
  series = "max_lag"
)

# By R/qtl's class of a cross.
cross_types <- c(
  bc = "backcross", f2 = "f2", dh = "dh", haploid = "dh", riself = "ril-self",
  risib = "ril-sib"
)

test_source <- function(x, genotypes, kind, options) {
  if (!is.null(genotypes)) {
    if (!is.null(x)) fail("Give `x` or `genotypes`, not both.")
    return(genotype_source(genotypes, "genotypes"))
  }
  if (is.null(x)) {
    if (!any(c("markers", "model") %in% names(options))) {
      fail("Give the tests as `x`, `genotypes`, `markers` or `model`.")
    }
    return(list())
  }
  kind <- stated_kind(kind, options)
  if (identical(kind, "genotypes")) {
    return(genotype_source(x, "x"))
  }
  if (is_one_chromosome(x, kind)) x <- list(x)
  source <- source_by_class(x, options)
  if (!is.null(kind)) source$kinds <- kind
  if (is.null(source$name)) source$name <- "x"
  source
}

# R/qtl gives a chromosome of a map the class "A" or "X".
is_one_chromosome <- function(x, kind) {
  is.numeric(x) && (identical(kind, "map") || inherits(x, c("A", "X")))
}

stated_kind <- function(kind, options) {
  if (is.null(kind)) {
    is_implied <- vapply(kind_options, function(own) {
      any(own %in% names(options))
    }, NA)
    return(if (sum(is_implied) == 1) names(which(is_implied)))
  }
  if (!is_string(kind) || !kind %in% names(kind_flags)) {
    fail("`kind` must be one of ", toString(quoted(names(kind_flags))), ".")
  }
  kind
}

source_by_class <- function(x, options) {
  if (is_string(x)) {
    return(list(data = x, kinds = file_kinds(x)))
  }
  if (inherits(x, "cross")) {
    return(cross_source(x, options))
  }
  if (inherits(x, "acf")) {
    fail("Give the series itself as a `ts`, or its correlations as a vector.")
  }
  if (is.data.frame(x)) {
    return(table_source(x))
  }
  if (is.list(x)) map_source(x) else array_source(x)
}

# The strictest readers come first. PLINK's maps could pass for its genotypes,
# which lie beside them.
file_kinds <- function(path) {
  if (grepl("\\.(bim|map|gmap)(\\.gz)?$", path)) {
    return("map")
  }
  if (grepl("\\.(bed|vcf|hmp\\.txt)(\\.b?gz)?$", path)) {
    return("genotypes")
  }
  c("correlation", "genotypes", "map", "row")
}

array_source <- function(x) {
  numbers <- as_numbers(x, "x", gaps = TRUE)
  if (sum(dim(numbers) > 1) < 2) {
    kind <- if (stats::is.ts(x)) "series" else "row"
    return(list(data = as.vector(numbers), kinds = kind))
  }
  if (!is.matrix(numbers) || nrow(numbers) != ncol(numbers)) {
    fail(
      "`x` is ", paste(dim(numbers), collapse = " by "), ", so it is not a ",
      "correlation matrix. Give dosages as `genotypes`."
    )
  }
  list(data = numbers, kinds = "correlation")
}

table_source <- function(x) {
  is_square <- nrow(x) == ncol(x) && all(vapply(x, is.numeric, NA))
  if (is_square && isSymmetric(unname(as.matrix(x)))) {
    return(list(data = as_numbers(x, "x", gaps = TRUE), kinds = "correlation"))
  }
  list(data = table_bytes(x, "x"), kinds = c("map", "correlation"))
}

# R/qtl's maps are such lists: a vector of positions in cM for each chromosome.
map_source <- function(map) {
  map <- unclass(map)
  is_plain <- vapply(map, function(x) is.numeric(x) && is.null(dim(x)), NA)
  if (length(map) == 0 || !all(is_plain)) {
    fail(
      "A map must have one numeric vector of positions for each chromosome. ",
      "Of a sex-specific map, give one row."
    )
  }
  names <- if (is.null(names(map))) seq_along(map) else names(map)
  markers <- list2DF(list(
    chr = rep(as.character(names), lengths(map)),
    cM = as.double(unlist(map, use.names = FALSE))
  ))
  list(data = table_bytes(markers, "x"), kinds = "map", name = "the map")
}

cross_source <- function(cross, options) {
  chromosomes <- if (is.list(cross)) cross[["geno"]]
  if (length(chromosomes) == 0 || !all(vapply(chromosomes, is.list, NA))) {
    fail("`x` has the class of an R/qtl cross, but not its genotypes.")
  }
  type <- class(cross)[1]
  if (!type %in% names(cross_types) && is.null(options[["cross"]])) {
    fail(
      "There is no model for a cross of type \"", type, "\", only for ",
      toString(names(cross_types)), ". To assume one of those, give `cross` ",
      "as one of ", toString(quoted(unique(cross_types))), "."
    )
  }
  # calc.genoprob() records the map function that the scan will use.
  recorded <- attr(chromosomes[[1]][["prob"]], "map.function")
  defaults <- list(cross = unname(cross_types[type]), map_function = recorded)
  source <- map_source(lapply(chromosomes, `[[`, "map"))
  source$defaults <- defaults[setdiff(names(defaults), names(options))]
  source
}

# Integers are passed as they are: a copy as doubles would be twice their size.
genotype_source <- function(genotypes, name) {
  data <- as_plain(genotypes)
  if (!is_string(data)) {
    if (!is.matrix(data)) fail("`", name, "` must be a path or a matrix.")
    if (!is.integer(data) || length(data) == 0) {
      data <- as_numbers(data, name, gaps = TRUE)
    }
  }
  list(data = data, kinds = "genotypes", name = name)
}

names_input <- function(chromosomes) {
  if (is_string(chromosomes) && file.exists(chromosomes)) {
    return(chromosomes)
  }
  if (!is.atomic(chromosomes) || anyNA(chromosomes)) {
    fail("`chromosomes` must be a path, or a vector with no NA.")
  }
  lines_bytes(as.character(chromosomes))
}
