# terra as the suite sees it. The adapter translates calls and repairs nothing.
source("conformance/adapters/protocol.R")
suppressPackageStartupMessages(library(terra))
# Some files are damaged on purpose, and terra would warn of each.
options(warn = -1)
terraOptions(progress = 0)

METHODS <- c(`nearest-neighbour` = "near", bilinear = "bilinear", bicubic = "cubic", average = "average", mode = "mode", sum = "sum")
TYPES <- c(
  INT1U = "unsigned-8bits", INT2U = "unsigned-16bits", INT2S = "signed-16bits", INT4U = "unsigned-32bits",
  INT4S = "signed-32bits", FLT4S = "real-32bits", FLT8S = "real-64bits"
)

decline <- function(words) refuse("NotImplementedError", words)

# terra puts longitude first whatever the code says, and that order has a code of its own.
code_of <- function(raster) {
  described <- crs(raster, describe = TRUE)
  if (is.na(described$code)) return(crs(raster))
  sub("EPSG:4326", "OGC:CRS84", paste0(described$authority, ":", described$code))
}

extent_of <- function(envelope, raster) {
  if (is.null(envelope$lower) || !is.null(envelope$crs) && envelope$crs != code_of(raster)) decline("An extent of terra has no system.")
  ext(envelope$lower[1], envelope$upper[1], envelope$lower[2], envelope$upper[2])
}

raster_on <- function(grid, crs, ...) {
  matrix <- do.call(rbind, grid$gridToCRS)
  last <- grid$extent$high
  if (any(grid$extent$low != 0) || matrix[1, 2] != 0 || matrix[2, 1] != 0 || matrix[1, 1] < 0 || matrix[2, 2] > 0) {
    decline("A raster of terra is north up, and is numbered from its corner.")
  }
  edges <- function(axis) sort(matrix[axis, 3] + c(-0.5, last[axis] + 0.5) * matrix[axis, axis])
  rast(ext(c(edges(1), edges(2))), ncols = last[1] + 1, nrows = last[2] + 1, crs = crs, ...)
}

layers <- function(raster, indices) {
  if (any(indices < 0 | indices %% 1 != 0)) decline("In R, a negative index leaves a layer out, and a fraction is cut.")
  subset(raster, as.vector(indices) + 1)
}

# The rows of a matrix, one after another.
by_rows <- function(values) I(as.double(t(as.matrix(values))))

coverage <- function(raster) {
  self <- new.env()
  property <- function(name, read) makeActiveBinding(name, read, self)
  self$.raster <- raster
  self$numSampleDimensions <- nlyr(raster)
  property("crs", function() code_of(raster))
  property("envelope", function() {
    list(lower = c(xmin(raster), ymin(raster)), upper = c(xmax(raster), ymax(raster)), crs = code_of(raster))
  })
  property("gridGeometry", function() {
    list(
      extent = list(low = c(0, 0), high = dim(raster)[2:1] - 1),
      gridToCRS = rbind(c(xres(raster), 0, xFromCol(raster, 1)), c(0, -yres(raster), yFromRow(raster, 1)), c(0, 0, 1))
    )
  })
  property("rangeType", function() list(fields = lapply(names(raster), function(name) list(name = name, type = "number"))))

  self$evaluateMany <- function(coordinates) {
    if (length(coordinates) %% 2 != 0) decline("A point of terra is a row of two numbers.")
    by_rows(extract(raster, matrix(as.double(coordinates), ncol = 2, byrow = TRUE)))
  }
  self$evaluateAsDouble <- function(position) {
    if (!is.numeric(position) || length(position) != 2) decline("A point of terra is a row of two numbers.")
    self$evaluateMany(position)
  }
  self$getSampleDimension <- function(index) {
    layer <- layers(raster, index)
    if (inMemory(layer)) decline("In memory, terra has real values and no samples.")
    list(description = names(layer), sampleDimensionType = TYPES[[datatype(layer)]], scale = scoff(layer)[1], offset = scoff(layer)[2])
  }
  self
}

summaries <- function(columns) {
  lapply(seq_len(nrow(columns$count)), function(band) lapply(columns, function(column) column[band, 1]))
}

factory <- list(
  readGeoTiff = function(content) {
    # terra reads a file when it needs a value. R removes its temporary folder at the end.
    path <- tempfile(fileext = ".tif")
    writeBin(content, path)
    coverage(rast(path))
  },
  resample = function(source, options) {
    if (isTRUE(options$antialias)) decline("terra does not choose the width of a kernel.")
    same <- options$grid$crs == source$crs
    target <- raster_on(options$grid, if (same) crs(source$.raster) else options$grid$crs)
    # By default, terra warps in single precision.
    coverage((if (same) resample else project)(source$.raster, target, method = METHODS[[options$method]], datatype = "FLT8S"))
  },
  crop = function(source, envelope) coverage(crop(source$.raster, extent_of(envelope, source$.raster), snap = "out")),
  rescale = function(source, options) coverage(source$.raster * options$scale + options$offset),
  mosaic = function(pieces) coverage(merge(sprc(lapply(pieces, function(piece) piece$.raster)))),
  selectBands = function(source, bands) coverage(layers(source$.raster, bands)),
  statistics = function(source, options = NULL) {
    if (!is.null(options$quantiles)) decline("terra leaves quantiles to R.")
    # The deviation that terra gives is that of a sample, so it is left out.
    names <- c(count = "notNA", min = "min", max = "max", sum = "sum", mean = "mean")
    summaries(lapply(names, function(name) global(source$.raster, name, na.rm = TRUE)))
  },
  zonalStatistics = function(source, zone, options) {
    if (!isTRUE(zone$type %in% c("Polygon", "MultiPolygon")) || !is.null(options$quantiles)) decline("A zone is a polygon.")
    polygons <- if (zone$type == "Polygon") list(zone$coordinates) else zone$coordinates
    rows <- lapply(seq_along(polygons), function(part) {
      rings <- polygons[[part]]
      do.call(rbind, lapply(seq_along(rings), function(ring) cbind(1, part, do.call(rbind, rings[[ring]]), ring - 1)))
    })
    shape <- vect(do.call(rbind, rows), type = "polygons", crs = crs(source$.raster))
    factory$statistics(coverage(mask(source$.raster, shape, touches = FALSE)))
  }
)

# A file cannot say how it is interpolated, so this makes a raster in memory. There, a missing value is NA.
value_at <- function(grid, position) {
  if (!identical(grid$interpolation, "bilinear")) decline("Files show how terra finds a cell.")
  if (length(position) != 2 || any(vapply(grid$bands, function(band) length(c(band$scale, band$offset, band$categories)) > 0, NA))) {
    decline("In memory, terra has two axes of real values.")
  }
  samples <- lapply(grid$bands, function(band) replace(band$values, band$values %in% band$noData, NA))
  raster <- raster_on(grid, "local", nlyrs = length(samples), vals = unlist(samples))
  by_rows(extract(raster, matrix(position, ncol = 2), method = "bilinear"))
}

serve(
  name = "terra",
  version = as.character(packageVersion("terra")),
  factory = factory,
  functions = list(valueAt = value_at),
  supports = list(
    rotation = FALSE,
    flips = FALSE,
    dataTypes = c("uint8", "uint16", "int16", "uint32", "int32", "float32", "float64"),
    evaluationMethods = c("nearest-neighbour", "bilinear"),
    resamplingMethods = names(METHODS),
    weightings = list("centre"),
    features = list(),
    forms = list()
  )
)
