# The adapter starts here. It should translate calls and repair nothing, so that what fails is the library.
# Any member may be absent: its requirements are then "not implemented".

# A stand-in, so that this file runs as it is. Call your library in its place.
create_coverage <- function(grid) {
  # The matrix leads to the centres of cells, and values run along rows.
  matrix <- do.call(rbind, grid$gridToCRS)
  step <- diag(matrix)[1:2]
  corner <- matrix[1:2, 3] - step / 2
  size <- grid$extent$high + 1

  as.environment(list(
    crs = grid$crs,
    numSampleDimensions = length(grid$bands),
    evaluateAsDouble = function(position) {
      if (!is.numeric(position)) refuse("NotImplementedError", "Only bare coordinates are taken.")
      if (length(position) != 2) refuse("MismatchedDimensionError", "A position has two coordinates.")
      cell <- floor((position - corner) / step)
      if (!isTRUE(all(cell >= 0 & cell < size))) refuse("PointOutsideCoverageError", "The position is outside the raster.")
      # I() keeps the value of a single band a list.
      I(vapply(grid$bands, function(band) band$values[cell[2] * size[1] + cell[1] + 1], 0))
    }
  ))
}

serve(
  # If the library only reads files, give readGeoTiff = function(bytes) in place of this.
  factory = list(createGridCoverage = create_coverage),
  name = "my-library",
  version = "0.0.0",
  # What the library can be given. Delete each line that it does not need, and more is generated.
  supports = list(
    rotation = FALSE,
    flips = FALSE,
    origins = FALSE,
    dimensions = list(2),
    crs = list("EPSG:32633", "EPSG:3857", "OGC:CRS84"),
    noData = FALSE,
    scaling = FALSE,
    interpolation = list(),
    features = list(),
    forms = list()
  )
)
