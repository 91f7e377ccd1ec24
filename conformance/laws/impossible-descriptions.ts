import { expectError } from '../runner/expect.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import { callsOf, type Law } from './law.js';

// biome-ignore lint/suspicious/noExplicitAny: Each spoiler knows the shape of its own kind of description.
type Description = any;
/** Gives descriptions that the interfaces rule out, from one that is right. */
type Spoiler = (description: Description) => unknown[];

const withFirst =
  (key: string, change: (item: Description, all: Description) => object): Spoiler =>
  (own) => [{ ...own, [key]: own[key].with(0, { ...own[key][0], ...change(own[key][0], own) }) }];
const empty =
  (key: string): Spoiler =>
  (own) => [{ ...own, [key]: [], triangles: undefined }];
const unknownSystem: Spoiler = (own) => [{ ...own, crs: 'EPSG:999999' }];
const changed = (record: object, to: unknown) => Object.fromEntries(Object.keys(record).map((name) => [name, to]));

const OF_GRIDS: Spoiler[] = [
  unknownSystem,
  withFirst('bands', ({ values }) => ({ values: [...values, 1] })),
  withFirst('bands', ({ values }) => ({ values: [...values].slice(1) })),
  (own) =>
    own.dataType.includes('int')
      ? [1.5, 2 ** 33].flatMap((sample) =>
          withFirst('bands', ({ values }) => ({ values: [...values].with(-1, sample) }))(own),
        )
      : [],
  (own) => [{ ...own, bands: [own.bands[0], own.bands[0]] }],
  (own) => [{ ...own, gridToCRS: own.gridToCRS.with(1, own.gridToCRS[0]) }],
];
const OF_POINTS: Spoiler[] = [
  unknownSystem,
  empty('points'),
  withFirst('points', ({ position }) => ({ position: position.with(1, Infinity) })),
  (own) => [
    {
      ...own,
      points: [
        ...own.points,
        {
          position: own.points[0].position.map((at: number) => at + 0.001),
          value: changed(own.points[0].value, 'text'),
        },
      ],
    },
  ],
];
const twoRecordsAtOnePlace: Spoiler = (own) => [
  {
    ...own,
    triangles: undefined,
    points: [...own.points, { ...own.points[0], value: changed(own.points[0].value, 12_345) }],
  },
];

/** By the method of the factory, what its `@throws` say. */
const SPOILERS: Record<string, Spoiler[]> = {
  createGridCoverage: OF_GRIDS,
  createDiscreteGridPointCoverage: OF_GRIDS,
  createContinuousQuadrilateralGridCoverage: [
    ...OF_GRIDS,
    (own) =>
      [0, 1].map((axis) => {
        const [{ low, high }, other] = [own.extent, 1 - axis];
        return {
          ...own,
          extent: { low, high: high.with(axis, low[axis]) },
          bands: [{ name: 'a', values: new Array(high[other] - low[other] + 1).fill(1) }],
        };
      }),
  ],
  createHexagonalGridCoverage: [
    ...OF_GRIDS,
    (own) => [
      { ...own, gridToCRS: own.gridToCRS.map((row: number[], i: number) => (i < 2 ? row.with(0, 1.5 * row[0]) : row)) },
    ],
    (own) => [
      {
        ...own,
        gridToCRS: [
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
      },
    ],
  ],
  createDiscretePointCoverage: OF_POINTS,
  createDiscreteSolidCoverage: [
    withFirst('elements', ({ geometry }) => ({
      geometry: { ...geometry, coordinates: geometry.coordinates.slice(1) },
    })),
  ],
  createTinCoverage: [
    ...OF_POINTS,
    twoRecordsAtOnePlace,
    (own) => [{ crs: own.crs, points: [0, 1, 2].map((i) => ({ position: [i, i], value: own.points[0].value })) }],
  ],
  createThiessenPolygonCoverage: [...OF_POINTS, twoRecordsAtOnePlace],
  createSegmentedCurveCoverage: [
    unknownSystem,
    withFirst('curves', () => ({ segments: [] })),
    withFirst('curves', ({ segments: [first] }) => ({ segments: [first.toReversed()] })),
    withFirst('curves', ({ segments: [first] }) => ({ segments: [[first[0], ...first]] })),
    withFirst('curves', ({ segments: [first] }) => ({ segments: [first, first] })),
  ],
  createCoverageStack: [
    empty('slices'),
    (own) => [
      {
        slices: [
          [0, 10],
          [5, 15],
        ].map((z) => ({ ...own.slices[0], z })),
      },
      {
        slices: [
          [20, 30],
          [0, 100],
        ].map((z) => ({ ...own.slices[0], z })),
      },
    ],
    (own) => [{ slices: [own.slices[0], own.slices[0]] }],
    withFirst('slices', ({ grid }) => ({
      grid: { ...grid, bands: grid.bands.with(0, { ...grid.bands[0], name: 'other' }) },
    })),
  ],
  createReferenceableGrid: [
    (own) =>
      [0, 1].flatMap((axis) =>
        [own.coordinates[axis].slice(1), own.coordinates[axis].with(-1, Number.NaN)].map((list) => ({
          ...own,
          coordinates: own.coordinates.with(axis, list),
        })),
      ),
  ],
  createGridValuesMatrix: [
    (own) => [own.values.slice(1), [...own.values, own.values[0]]].map((values) => ({ ...own, values })),
    (own) =>
      [['x', 'x', 'y'], ['x', 'w', 'y'], ['x']].map((names) => ({
        ...own,
        sequencingRule: { type: 'linear', scanDirection: names.slice(0, own.extent.low.length) },
      })),
  ],
};

export const impossibleDescriptions: Law = {
  name: 'impossible-descriptions',
  level: 'recommended',
  statement:
    'A description that the interfaces rule out is refused, such as one with too few values, two records at one place or slices that overlap.',
  cases: 1,
  onlyRefuses: true,
  async check(trial) {
    const made = (await callsOf(trial)).find(
      ({ target, method }) => !target.lineage.ours && !target.lineage.root && method in SPOILERS,
    );
    unsupportedUnless(made, 'a description');
    const spoilers = SPOILERS[made.method];
    for (const spoiled of spoilers[trial.draw(spoilers.length)](made.args[0])) {
      // A library that reads on demand meets a bad sample only then.
      const { result } = await trial.factory.attempt(made.method, spoiled);
      const { extent, bands } = Object(spoiled);
      if (bands && result?.has('getDataBlockAsDouble') && (await result.attempt('getDataBlockAsDouble', extent)).error)
        continue;
      if (result) await expectError(trial.factory, made.method, [spoiled]);
    }
  },
};
