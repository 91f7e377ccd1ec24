// Every plain function of an adapter, each done by the reference implementation.
import { referenceFactory as reference } from 'geocoverage';

const crs = 'EPSG:3857';
const cellsOf = (sizes) =>
  sizes.reduce((cells, size) => Array.from({ length: size }, (_, i) => cells.map((cell) => [...cell, i])).flat(), [[]]);
const pointsOf = (positions, values) =>
  positions.map((position, i) => ({ position, value: { z: values?.[i] ?? (values ? null : i) } }));

/** What a call gives, or null if the position is outside. */
function unlessOutside(call) {
  try {
    return call();
  } catch (error) {
    if (error.name === 'PointOutsideCoverageError') return null;
    throw error;
  }
}

export default {
  name: 'plain functions',
  functions: {
    valueAt: (grid, position) => unlessOutside(() => reference.createGridCoverage(grid).evaluateAsDouble(position)),

    resample(grid, target, method) {
      const pairs = [...reference.resample(reference.createGridCoverage(grid), { grid: target, method }).list()];
      return grid.bands.map(({ name }) => pairs.map(({ value }) => value[name]));
    },

    triangulate: (positions) =>
      Array.from(reference.createTinCoverage({ crs, points: pointsOf(positions) }).elements, ({ controlValues }) =>
        controlValues.map(({ value }) => value.z),
      ),

    interpolate(positions, values, position, interpolation) {
      const points = pointsOf(positions, values);
      const surface =
        interpolation === 'barycentric'
          ? reference.createTinCoverage({ crs, points })
          : reference.createThiessenPolygonCoverage({ crs, points, interpolation });
      return unlessOutside(() => surface.evaluateAsDouble(position)[0]);
    },

    statistics: (grid) => reference.statistics(reference.createGridCoverage(grid)),

    zonalStatistics: (grid, zone, weighting) =>
      reference.zonalStatistics(reference.createGridCoverage(grid), zone, { weighting }),

    contours: (grid, level) =>
      [...reference.createContinuousQuadrilateralGridCoverage(grid).evaluateInverse({ [grid.bands[0].name]: level })]
        .flatMap(({ spatialElements }) => spatialElements)
        .flatMap(({ type, coordinates }) =>
          type === 'LineString' ? [coordinates] : type === 'MultiLineString' ? coordinates : [],
        ),

    sequence(type, sizes) {
      const [cells, axisNames] = [cellsOf(sizes), [...'xyz'].slice(0, sizes.length)];
      const matrix = reference.createGridValuesMatrix({
        extent: { low: cells[0], high: cells.at(-1) },
        axisNames,
        sequencingRule: { type, scanDirection: axisNames },
        values: cells.map((_, n) => ({ n })),
      });
      return cells.map((_, n) => matrix.coordinatesAt(n));
    },

    async decodeGeoTiff(bytes) {
      return (await reference.readGeoTiff(bytes)).image.getData().bands;
    },
  },
};
