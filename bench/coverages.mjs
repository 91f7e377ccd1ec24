import Delaunator from 'delaunator';
import { referenceFactory as factory } from 'geocoverage';
import { fastest, report } from './measure.mjs';

const crs = 'EPSG:32633';
const scatter = (n) =>
  Array.from({ length: n }, (_, z) => ({
    position: [Math.random() * Math.sqrt(n), Math.random() * Math.sqrt(n)],
    value: { z },
  }));

const million = scatter(1e6);
const flat = Float64Array.from(million.flatMap(({ position }) => position));
report(
  'A TIN of a million points and its first query, against delaunator',
  await fastest(() => factory.createTinCoverage({ crs, points: million }).evaluate([500, 500]), 2),
  await fastest(() => new Delaunator(flat), 2),
);
million.length = 0;

const shapes = (n, geometryAt) =>
  scatter(n).map(({ position: [x, y], value }) => ({ geometry: geometryAt(x, y), value }));
const line = (x, y) => ({
  type: 'LineString',
  coordinates: [
    [x, y],
    [x + 1, y],
  ],
});
const tetrahedron = (x, y) => ({
  type: 'Solid',
  coordinates: [0, 1, 2, 3].map((skip) => [
    [
      [x, y, 0],
      [x + 1, y, 0],
      [x, y + 1, 0],
      [x, y, 1],
    ].toSpliced(skip, 1),
  ]),
});
const grid = (n, more) => {
  const side = Math.ceil(Math.sqrt(n));
  return {
    crs,
    extent: { low: [0, 0], high: [side - 1, side - 1] },
    gridToCRS: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    dataType: 'float32',
    bands: [{ name: 'z', values: new Float32Array(side * side) }],
    ...more,
  };
};

const KINDS = {
  points: (n) => factory.createDiscretePointCoverage({ crs, points: scatter(n) }),
  curves: (n) => factory.createDiscreteCurveCoverage({ crs, elements: shapes(n, line) }),
  surfaces: (n) =>
    factory.createDiscreteSurfaceCoverage({
      crs,
      elements: shapes(n, (x, y) => ({
        type: 'Polygon',
        coordinates: [
          [
            [x, y],
            [x + 1, y],
            [x, y + 1],
          ],
        ],
      })),
    }),
  solids: (n) => factory.createDiscreteSolidCoverage({ crs: `${crs}+5703`, elements: shapes(n / 2, tetrahedron) }),
  'grid points': (n) => factory.createDiscreteGridPointCoverage(grid(n)),
  'a quadrilateral grid': (n) =>
    factory.createContinuousQuadrilateralGridCoverage(grid(n, { interpolation: 'bicubic' })),
  hexagons: (n) =>
    factory.createHexagonalGridCoverage(
      grid(n, {
        interpolation: 'lost-area',
        gridToCRS: [
          [1, 0.5, 0],
          [0, Math.sqrt(0.75), 0],
          [0, 0, 1],
        ],
      }),
    ),
  'a TIN': (n) => factory.createTinCoverage({ crs, points: scatter(n) }),
  'Thiessen polygons': (n) =>
    factory.createThiessenPolygonCoverage({ crs, points: scatter(n), interpolation: 'lost-area' }),
  'segmented curves': (n) =>
    factory.createSegmentedCurveCoverage({
      crs,
      curves: shapes(n, line).map(({ geometry, value }) => ({
        geometry,
        segments: [
          [
            { parameter: 0, value },
            { parameter: 0.9, value },
          ],
        ],
      })),
    }),
  'a stack': (n) =>
    factory.createCoverageStack({ slices: Array.from({ length: n / 100 }, (_, z) => ({ z, grid: grid(100) })) }),
};

for (const [name, create] of Object.entries(KINDS)) {
  const times = [];
  for (const n of [2000, 20_000]) {
    const coverage = create(n);
    const { lower, upper } = coverage.envelope;
    const positions = Array.from({ length: 500 }, () =>
      lower.map((low, axis) => low + (upper[axis] - low) * (0.3 + 0.4 * Math.random())),
    );
    times.push(
      await fastest(() => positions.map((position) => [coverage.evaluate(position), coverage.find(position)]), 4),
    );
  }
  report(`\`evaluate\` and \`find\` on ${name}: ten times the size, against once`, times[1], times[0]);
}
