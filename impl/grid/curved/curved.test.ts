import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { validate } from '../../../conformance/index.js';
import { curvilinear, indicesOf, latitudes, longitudes, netcdf, stepsFrom } from '../../../test/cubes.js';
import { valuesOf } from '../../../test/setting.js';
import { openCube } from '../../cubes.js';
import {
  contours,
  crop,
  encodeGeoTiff,
  GridCoverageFactory,
  GridGeometry,
  GridGeometry2D,
  mosaic,
  render,
  resample,
  scale,
  toGridCoverage2D,
  zonalStatistics,
} from '../../index.js';

const read = async (bytes) => (await openCube(bytes)).read();
const RADIANS = Math.PI / 180;
const inSpace = ([lon, lat]) => [
  Math.cos(lat * RADIANS) * Math.cos(lon * RADIANS),
  Math.cos(lat * RADIANS) * Math.sin(lon * RADIANS),
  Math.sin(lat * RADIANS),
];
const triangle = (...corners) => ({ type: 'Polygon', coordinates: [[...corners, corners[0]]] });
const total = (coverage) => coverage.statistics()[0].sum;

describe("anyone's transform that is not affine", () => {
  const pair = (forward, back) => ({
    sourceDimension: 2,
    targetDimension: 2,
    transform: ([x, y]) => [forward(x), y],
    inverse: () => pair(back, forward),
  });
  const parts = { crs: 'EPSG:3857', gridToCRS: pair((x) => 2 ** x, Math.log2), anchor: 'corner' };
  const grid = new GridGeometry2D({ ...parts, extent: { low: [0, 0], high: [3, 1] } });

  it('makes a grid geometry', () => {
    expect([grid.isAffine, grid.gridToCRS.matrix, grid.envelope.lower, grid.envelope.upper]).toEqual([
      false,
      undefined,
      [1, 0],
      [16, 2],
    ]);
    expect([
      grid.getGridToCRS('corner').transform([2, 1]),
      grid.getGridToCRS2D('lower-right').transform([2, 1]),
    ]).toEqual([
      [4, 1],
      [8, 2],
    ]);
    expect(grid.subGrid({ lower: [3, 0], upper: [7, 1] }).extent).toEqual({ low: [1, 0], high: [2, 0] });
    expect(grid.resize([2, 2]).getGridToCRS('corner').transform([1, 0])).toEqual([4, 0]);
    expect(new GridGeometry({ ...parts, envelope: { lower: [1, 0], upper: [16, 2] } }).equals(grid)).toBe(true);
    expect(grid.equals(grid.resize([2, 2]))).toBe(false);
  });

  it("places a coverage, also a vendor's", () => {
    const coverage = new GridCoverageFactory().fromMatrix(
      [
        [1, 2, 3, 4],
        [5, 6, 7, 8],
      ],
      { gridGeometry: grid },
    );
    const theirs = {
      ...coverage,
      gridGeometry: { extent: grid.extent, gridToCRS: grid.gridToCRS },
      crs: grid.crs,
      numSampleDimensions: 1,
      evaluate() {},
      evaluateAsDouble: (position) => coverage.evaluateAsDouble(position),
    };
    for (const placed of [coverage, toGridCoverage2D(theirs)])
      expect([...placed.evaluateMany(Float64Array.of(7.9, 0.5, 8.1, 1.5, 17, 1))]).toEqual([3, 8, Number.NaN]);
  });
});

describe('uneven axes', async () => {
  const lats = [0, 1, 3, 7, 8];
  const axes = [latitudes(lats), longitudes(stepsFrom(0, 45, 8))];
  const grid = await read(netcdf(axes, { values: indicesOf(axes).map(([j]) => lats[j]) }));

  it('have cells that reach half-way, and interpolate by distance', () => {
    expect([1.9, 2.1, 4.9, 5.1, 8.4].map((y) => grid.evaluateAsDouble([-10, y])[0])).toEqual([1, 3, 3, 7, 8]);
    expect(grid.with({ interpolation: 'bilinear' }).evaluateAsDouble([45, 4])[0]).toBeCloseTo(4, 12);
    expect(grid.find([44, 5.2], 2).map(({ value }) => value.v)).toEqual([7, 3]);
    expect(grid.select({ lower: [40, 0.5], upper: [50, 7] }).size).toBe(3);
  });

  it('have nothing in a gap between bounds', async () => {
    const lat = { ...latitudes([0, 10]), attributes: { units: 'degrees_north', bounds: 'b' } };
    const gapped = await openCube(
      netcdf(
        [lat, axes[1]],
        {},
        {
          dimensions: { nv: 2 },
          variables: { b: { type: 'float', dimensions: ['lat', 'nv'], values: [-1, 1, 9, 11] } },
        },
      ),
    );
    expect(
      await gapped.sample(
        [
          [0, 0.9],
          [0, 5],
          [0, 9.1],
        ],
        { method: 'bilinear' },
      ),
    ).toEqual([[100], null, [110]]);
  });

  it('resample onto a regular grid, across the seam too', () => {
    const envelope = { lower: [-180, -0.5], upper: [180, 8.5] };
    expect(valuesOf(resample(grid, { envelope, size: [1, 6] }))).toEqual([8, 7, 3, 3, 1, 0]);
    expect(total(resample(grid, { envelope, size: [5, 4], method: 'sum' }))).toBeCloseTo(8 * 19, 3);
    expect([resample(grid, {}), mosaic([grid, grid])].map(({ gridGeometry }) => gridGeometry.isAffine)).toEqual([
      true,
      true,
    ]);
    expect(scale(grid, { factor: 2 }).evaluateAsDouble([10, 4.9])[0]).toBe(3);
  });

  it('are cropped, summarised, traced and drawn in place', () => {
    expect(valuesOf(crop(grid, { lower: [40, 2.5], upper: [50, 6] }))).toEqual([7, 3]);
    expect(zonalStatistics(grid, triangle([-1, 0.5], [181, 0.5], [-1, 8.2]), { weighting: 'centre' })[0]).toMatchObject(
      { count: 9, sum: 4 * 1 + 3 * 3 + 7 + 8 },
    );
    expect(zonalStatistics(grid, { lower: [-22.5, 2], upper: [22.5, 6] }, { weighting: 'area' })[0].count).toBeCloseTo(
      1.25,
      9,
    );
    const [line] = contours(grid, { levels: [5] });
    expect(line.geometry.spatialElements[0].coordinates.every(([, y]) => Math.abs(y - 5) < 1e-9)).toBe(true);
    const { data } = render(grid, { width: 1, height: 6, ramp: ['#000000', '#ffffff'] });
    expect([0, 2, 3, 5].map((row) => data[4 * row])).toEqual([255, 96, 96, 0]);
  });

  it('are refused where only a matrix will do', async () => {
    await expect(encodeGeoTiff(grid)).rejects.toThrow(/Resample it/);
    expect(() => JSON.stringify(grid)).toThrow(/Resample it/);
  });
});

describe('a curvilinear grid', async () => {
  // A polar cap whose columns close on themselves, twisted so that no row is a parallel.
  const place = (i, j) => [(170 + 10 * i + 3 * j) % 360, 50 + 4 * j + Math.sin((i * Math.PI) / 18)];
  const cap = await read(curvilinear(36, 10, place));
  const points = indicesOf([latitudes(stepsFrom(0, 1, 10)), longitudes(stepsFrom(0, 1, 36))]).map(([j, i]) => ({
    at: inSpace(place(i, j)),
    value: 1000 * j + i,
  }));

  it('gives a position the value of the nearest point on the sphere', () => {
    fc.assert(
      fc.property(fc.integer({ min: -180_000, max: 180_000 }), fc.integer({ min: 51_000, max: 85_000 }), (x, y) => {
        const position = [x / 1000 + 1e-4, y / 1000];
        const distance = ({ at }) => Math.hypot(...inSpace(position).map((value, k) => value - at[k]));
        expect(cap.evaluateAsDouble(position)[0]).toBe(
          points.reduce((best, point) => (distance(point) < distance(best) ? point : best)).value,
        );
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('ends half a step beyond its rim, and lacks points without a position', async () => {
    const patch = await openCube(
      curvilinear(5, 4, (i, j) => (i === 4 && j === 3 ? [Number.NaN, Number.NaN] : [178 + i, j])),
    );
    expect(
      await patch.sample([
        [177.6, 1],
        [177.4, 1],
        [-177.6, 0],
        [-178, 3],
        [0, -1],
      ]),
    ).toEqual([[1000], null, [4], null, null]);
    expect([patch.envelope.lower[0], patch.envelope.upper[0]].map((x) => x.toFixed(2))).toEqual(['177.50', '182.50']);
    const part = patch.trimByIndex({ i: [1, 2], j: [2, 3] });
    expect([
      await part.sample([
        [180, 2],
        [178, 2],
      ]),
      [...part.axes[1].positions],
    ]).toEqual([
      [[2002], null],
      [179, 180, 179, 180],
    ]);
    expect(() => patch.slice({ i: 180 })).toThrow(/by index/);
  });

  it.each(['nearest-neighbour', 'bilinear', 'average'])('is resampled by %s without a seam', async (method) => {
    const smooth = await read(curvilinear(36, 10, place, (i, j) => 10 * inSpace(place(i, j))[1]));
    const regular = resample(smooth, { envelope: { lower: [-180, 56], upper: [180, 80] }, size: [24, 3], method });
    const errors = [...regular.list()].map(({ geometry, value }) =>
      Math.abs((value.v ?? 99) - 10 * inSpace(geometry.groundPoint.coordinates)[1]),
    );
    expect(Math.max(...errors)).toBeLessThan(0.7);
  });

  it('keeps its total under sum', async () => {
    const ones = await read(
      curvilinear(
        12,
        8,
        (i, j) => [10 + i + j / 3, 20 + j - i / 5],
        () => 1,
      ),
    );
    expect(total(resample(ones, { size: [6, 5], method: 'sum' })) / 96).toBeCloseTo(1, 2);
  });

  it('counts in a zone the cells whose points are inside', () => {
    const inside = indicesOf([latitudes(stepsFrom(0, 1, 10)), longitudes(stepsFrom(0, 1, 36))]).filter(([j, i]) => {
      const [x, y] = place(i, j);
      return x > 150.5 && x < 200.5 && y > 55.5 && y < 70.5;
    });
    const zone = { lower: [150.5, 55.5], upper: [200.5, 70.5] };
    expect(zonalStatistics(cap, zone, { weighting: 'centre' })[0]).toMatchObject({
      count: inside.length,
      sum: inside.reduce((sum, [j, i]) => sum + 1000 * j + i, 0),
    });
    expect(zonalStatistics(cap, zone, { weighting: 'area' })[0].count).toBeCloseTo((50 * 15) / 40, 0);
  });

  it('has contours that do not leap, and is a valid coverage', async () => {
    const lines = contours(cap, { levels: [4500] }).map(({ geometry }) => geometry.spatialElements[0].coordinates);
    expect(Math.max(...lines.flatMap((line) => line.slice(1).map(([x], i) => Math.abs(x - line[i][0]))))).toBeLessThan(
      15,
    );
    expect((await validate(cap)).requirements.filter(({ status }) => status === 'failed')).toEqual([]);
  });
});

it('keeps a grid over a pole within -180° and 180°, and resamples it without losing rows', async () => {
  // Points are a degree apart, so they span 14° of latitude, and many more of longitude from one to the next.
  const place = (i, j) => [Math.atan2(j - 9.2, i - 10.3) / RADIANS, 90 - Math.hypot(j - 9.2, i - 10.3)];
  const grid = await read(curvilinear(20, 20, place));
  const report = await validate(grid);
  expect(report.requirements.filter(({ status }) => status === 'failed').map(({ id }) => id)).toEqual([]);
  expect(grid.gridGeometry.gridToCRS.transform([5, 3])[0]).toBeCloseTo(place(5, 3)[0]);
  expect(resample(grid, {}).gridGeometry.resolution[1]).toBeCloseTo(1, 0.5);
});
