// A user's program, written against 0.1.0. It must compile and run as it is: a change here hides a break.
import assert from 'node:assert/strict';
import * as geo from 'geocoverage';
import type * as api from 'geocoverage/api';
import { PointOutsideCoverageError } from 'geocoverage/api';
import * as suite from 'geocoverage/conformance';

const sized = <T,>(items: readonly T[]): api.SizedIterable<T> => ({
  size: items.length,
  [Symbol.iterator]: () => items[Symbol.iterator](),
});

const crs: api.CoordinateReferenceSystem = geo.parseCRS('OGC:CRS84');
const envelope: api.Envelope = { lower: [10, 40], upper: [12, 42], crs };
const band: api.SampleDimension = {
  description: 'height',
  sampleDimensionType: 'real-64bits',
  categoryNames: [],
  colorInterpretation: 'undefined',
  paletteInterpretation: 'rgb',
  palette: [],
  noDataValues: [],
  minimumValue: 0,
  maximumValue: 20,
  units: 'm',
  offset: 0,
  scale: 1,
};

/** Ground that rises by 10 m for each degree east. It has the mandatory members and no others. */
class Slope implements api.Coverage {
  readonly crs = crs;
  readonly envelope = envelope;
  readonly domainExtents: api.Extent[] = [{ envelope }];
  readonly domainElements = sized<api.DomainObject>([]);
  readonly rangeType: api.RecordType = { fields: [{ name: 'height', type: 'number', units: 'm' }] };
  readonly commonPointRule: api.CommonPointRule = 'average';
  readonly numSampleDimensions = 1;
  readonly sources = [];
  list = () => sized<api.GeometryValuePair>([]);
  select = this.list;
  find = () => [];
  evaluate = (position: api.Position) => [{ height: this.evaluateAsDouble(position)[0] }];
  evaluateAsBoolean = (position: api.Position) => Array.from(this.evaluateAsDouble(position), Boolean);
  evaluateAsByte = (position: api.Position) => Uint8Array.from(this.evaluateAsDouble(position));
  evaluateAsInteger = (position: api.Position) => Int32Array.from(this.evaluateAsDouble(position));
  evaluateAsFloat = (position: api.Position) => Float32Array.from(this.evaluateAsDouble(position));
  evaluateInverse = () => this.domainElements;
  getSampleDimension = () => band;

  evaluateAsDouble(position: api.Position): Float64Array {
    const values = this.evaluateMany(Float64Array.from('coordinates' in position ? position.coordinates : position));
    if (Number.isNaN(values[0])) throw new PointOutsideCoverageError('It is off the slope.');
    return values;
  }

  evaluateMany(coordinates: Float64Array, values: Float64Array = new Float64Array(coordinates.length / 2)) {
    for (let i = 0; i < coordinates.length / 2; i++) {
      const [x, y] = coordinates.subarray(2 * i);
      values[i] = x >= 10 && x <= 12 && y >= 40 && y <= 42 ? 10 * (x - 10) : Number.NaN;
    }
    return values;
  }
}
const projected = geo.transformCoverage(new Slope(), 'EPSG:3857');
assert.ok(Math.abs(projected.evaluateAsDouble(geo.lonLat(11.5, 41))[0] - 15) < 1e-6);
assert.equal(geo.render(new Slope(), { width: 4, height: 4 }).data.length, 64);

const raster: api.Raster = { x: 0, y: 0, width: 2, height: 2, dataType: 'int16', bands: [Int16Array.of(1, 2, 3, 4)] };
const image: api.RenderedImage = {
  minX: 0,
  minY: 0,
  width: 2,
  height: 2,
  tileWidth: 2,
  tileHeight: 2,
  tileGridXOffset: 0,
  tileGridYOffset: 0,
  dataType: 'int16',
  numBands: 1,
  getTile: () => raster,
  getData: (region) => geo.MemoryImage.fromRaster(raster).getData(region),
};
const shift = (by: number): api.MathTransform => ({
  sourceDimension: 2,
  targetDimension: 2,
  matrix: [
    [1, 0, by],
    [0, 1, by],
    [0, 0, 1],
  ],
  transform: (coordinates) => Array.from(coordinates, (coordinate) => coordinate + by),
  inverse: () => shift(-by),
});
const extent: api.GridEnvelope = { low: [0, 0], high: [1, 1] };
const shifted = new geo.GridGeometry({ crs, extent, gridToCRS: shift(5), anchor: 'corner' });
assert.deepEqual(shifted.envelope.upper, [7, 7]);

const gridGeometry = new geo.GridGeometry({ extent, envelope });
const grid = new geo.GridCoverage2D({ image, gridGeometry, bands: [{ name: 'height' }] });
const valuesOf = (coverage: api.GridCoverage) => [...coverage.getDataBlockAsDouble(coverage.gridGeometry.extent)];
assert.deepEqual(grid.evaluate(geo.lonLat(11.5, 40.5)), [{ height: 4 }]);
assert.throws(() => grid.evaluate([0, 0]), PointOutsideCoverageError);
assert.deepEqual(valuesOf(geo.GridCoverage2D.fromJSON(JSON.stringify(grid))), [1, 2, 3, 4]);
const cursor: api.PixelIterator = new geo.PixelIterator(image, { flow: 'yxz' });
assert.ok(cursor.move(2));
assert.equal(cursor.sampleDouble, 3);
suite.assertSampleValuesEqual(image, grid.image);

const source: api.CoverageSource<api.GridCoverage> = {
  crs,
  envelope,
  sampleDimensions: [band],
  read: async (options) => (options?.envelope ? geo.crop(grid, options.envelope) : grid),
  sample: async (positions) => positions.map((position) => [...grid.evaluateAsDouble(position)]),
  statistics: async () => [{ count: 4, min: 1, max: 4, sum: 10, mean: 2.5, stdDev: Math.sqrt(1.25) }],
  close: async () => {},
};
const [west, east] = [10, 11].map((x): api.EnvelopeLike => ({ lower: [x, 40], upper: [x + 1, 42] }));
assert.deepEqual(geo.statistics(await source.read()), await source.statistics());
assert.deepEqual(valuesOf(geo.mosaic([await source.read({ envelope: west }), geo.crop(grid, east)])), [1, 2, 3, 4]);

// Operations, one of them the user's own.
assert.deepEqual(valuesOf(geo.process(grid).crop(east).rescale({ scale: 10, offset: 1 }).result), [21, 41]);
assert.deepEqual(valuesOf(geo.resample(grid, { size: [2, 1], method: 'average' })), [2, 3]);
assert.deepEqual(valuesOf(geo.selectBands(geo.mergeBands([geo.rescale(grid, { scale: 2 })]), [0])), [2, 4, 6, 8]);
assert.equal(geo.zonalStatistics(grid, east)[0].sum, 6);
const fillKernel: geo.Kernel<number> = {
  name: 'fill',
  run: (value, _, target) => ({
    ...target,
    dataType: 'uint8',
    bands: [new Uint8Array(target.width * target.height).fill(value)],
  }),
};
const fill: geo.Operation<{ value: number }> = {
  name: 'fill',
  description: 'One value everywhere.',
  plan: ([first], { value }) => ({
    gridGeometry: first.gridGeometry,
    dataType: 'uint8',
    bands: [{ name: 'filled' }],
    tile: () => ({ kernel: fillKernel, parameters: value, regions: [undefined] }),
  }),
};
assert.deepEqual(valuesOf(new geo.Processor().register(fill).apply('fill', [grid], { value: 7 })), [7, 7, 7, 7]);

// Files, and other libraries' objects.
await geo.writeGeoTiff(grid, 'grid.tif', { cog: true });
const file: geo.GridSource = await geo.openGeoTiff('grid.tif');
assert.deepEqual(await file.sample([geo.lonLat(10.5, 40.5), geo.lonLat(0, 0)]), [[3], null]);
await file.close();
assert.deepEqual(valuesOf(await geo.readGeoTiff(await geo.encodeGeoTiff(grid))), [1, 2, 3, 4]);
assert.deepEqual(valuesOf(geo.fromGeoraster(geo.toGeoraster(grid))), [1, 2, 3, 4]);
assert.deepEqual(geo.fromCoverageJSON(geo.toCoverageJSON(grid)).evaluate(geo.lonLat(11.5, 41.5)), [{ height: 2 }]);
assert.equal(Math.round(geo.findTransform('EPSG:4326', 'EPSG:32633').transform([45, 15])[0]), 500_000);

// The other kinds of coverage.
const stack = new geo.CoverageStack([
  { z: 0, coverage: grid },
  { z: 10, coverage: geo.rescale(grid, { scale: 3 }) },
]);
assert.deepEqual([...stack.evaluateAsDouble([10.5, 41.5, 5])], [2]);
const points: api.TinDescription = {
  crs: 'OGC:CRS84',
  points: [
    { position: [0, 0], value: { height: 0 } },
    { position: [4, 0], value: { height: 40 } },
    { position: [0, 4], value: { height: 0 } },
  ],
};
const factory: api.CoverageFactory & api.CoverageOperations = geo.referenceFactory;
const tin: api.TinCoverage = factory.createTinCoverage(points);
assert.deepEqual(tin.evaluate([1, 1]), [{ height: 10 }]);
assert.equal(geo.toGeoJSON(geo.contours(tin, { levels: [10, 20] })).features.length, 2);

// The suite, on a library that is right and on one that is not.
const classes: suite.ConformanceClass[] = ['tin'];
const supports: suite.Supports = { crs: ['EPSG:32633'], dimensions: [2], features: [], precision: 'float64' };
const options: suite.CheckOptions = { requirements: ['tin/plane'], seed: 1, runs: 10 };
const right: suite.Implementation = { name: 'right', version: '1', classes, supports, factory };
const wrong: suite.Implementation = {
  name: 'wrong',
  factory: {
    createTinCoverage: async (given) => factory.createThiessenPolygonCoverage(given),
  },
};
const reports: suite.Report[] = [await suite.check(right, options), await suite.check(wrong, options)];
const statuses: suite.Status[] = reports.map(({ requirements }) => requirements[0].status);
assert.deepEqual(statuses, ['passed', 'failed']);
assert.match(suite.formatText(reports[1]), /FAILED tin\/plane/);
assert.deepEqual(suite.failuresOf(await suite.validate(grid, { seed: 1, runs: 5 })), []);

console.log('The program ran to its end.');
