# The adapter starts here. It should translate calls and repair nothing, so that what fails is the library.

# A stand-in, so that this file runs as it is. Call your library in its place.
# It gives a vector for each band, row after row, with NA where there is no value. A matrix leads to the centres of cells.
resample <- function(grid, target, method) {
  nearest <- function(axis) {
    from <- target$gridToCRS[[axis]]
    to <- grid$gridToCRS[[axis]]
    index <- floor((from[3] + 0:target$extent$high[axis] * from[axis] - to[3]) / to[axis] + 0.5)
    replace(index, index < 0 | index > grid$extent$high[axis], NA)
  }
  cells <- c(outer(nearest(1), nearest(2) * (grid$extent$high[1] + 1), "+")) + 1
  # I() keeps the value of a single cell a list.
  lapply(grid$bands, function(band) I(band$values[cells]))
}

serve(
  functions = list(resample = resample),
  name = "my-library",
  version = "0.0.0",
  # What the library can be given. Delete each line that it does not need, and more is generated.
  supports = list(
    resamplingMethods = list("nearest-neighbour"),
    rotation = FALSE,
    flips = FALSE,
    origins = FALSE,
    noData = FALSE,
    scaling = FALSE,
    mixedSystems = FALSE
  )
)
