import { describe, expect, it } from 'vitest';
import { air, days, indicesOf, latitudes, levels, longitudes, markOf, netcdf, stepsFrom } from '../../test/cubes.js';
import { cubeToCoverageJSON, openCube } from '../cubes.js';
import {
  CoverageStack,
  encodeGeoTiff,
  fromCoverageJSON,
  lonLat,
  readGeoTiff,
  resample,
  statisticsAsync,
  toCoverageJSON,
} from '../index.js';

const PLANE = [latitudes([40, 41]), longitudes([10, 11, 12])];
const coordinates = (cube, name) => cube.axes.find((axis) => axis.name === name).coordinates;
const withBounds = (axis, bounds, others = PLANE) =>
  netcdf(
    [{ ...axis, attributes: { ...axis.attributes, bounds: 'b' } }, ...others],
    {},
    { dimensions: { nv: 2 }, variables: { b: { type: 'double', dimensions: [axis.name, 'nv'], values: bounds } } },
  );
const in360 = (values) => ({
  name: 'time',
  values,
  attributes: { units: 'days since 2007-01-01', calendar: '360_day' },
});
const cube = await openCube(air());

describe('a slice', () => {
  it('is at a month, a day, a Date or an index alike', () => {
    const slices = [
      ...['2007-03', '2007-03-20', new Date('2007-03-10')].map((time) => cube.slice({ time })),
      cube.sliceByIndex({ time: 2 }),
    ];
    expect(slices.map(({ at }) => at)).toEqual(new Array(4).fill({ time: '2007-03-16T00:00:00' }));
  });

  it('keeps every step of a partial date that holds several', () => {
    expect(coordinates(cube.slice({ time: '2007' }), 'time')).toHaveLength(12);
  });

  it('takes a month by its bounds, where it is stamped at its end', async () => {
    const stamped = await openCube(withBounds(days([31, 59, 90]), [0, 31, 31, 59, 59, 90]));
    expect(['2001-02', '2001-03-01', '2001-02-02'].map((time) => stamped.slice({ time }).at.time.slice(0, 10))).toEqual(
      ['2001-03-01', '2001-03-01', '2001-03-01'],
    );
  });

  it('is refused in a gap between bounds, unless the nearest is asked for', async () => {
    const layers = await openCube(withBounds(levels([1, 10]), [0, 2, 9, 11]));
    expect(() => layers.slice({ height: 4 })).toThrow('The axis "height" has no step at 4. Its steps are 1, 10.');
    expect(layers.slice({ height: 4 }, { method: 'nearest' }).at).toEqual({ height: 1 });
  });

  it('interpolates along time and height together', async () => {
    const slice = cube.slice({ time: '2007-02-23', level: 962.5 }, { method: 'linear' });
    expect([slice.at, await slice.sample([[12, 42]])]).toEqual([
      { time: '2007-02-23T00:00:00', level: 962.5 },
      [[286.25 - 2.5]],
    ]);
  });

  it('takes the nearer step where the other is missing, or values are classes', async () => {
    const axes = [levels([0, 10]), ...PLANE];
    const at = async (attributes, position) =>
      (await openCube(netcdf(axes, { type: 'short', attributes })))
        .slice({ height: 2 }, { method: 'linear' })
        .sample([position]);
    expect(await at({ _FillValue: ['short', 1100] }, [10, 40])).toEqual([[1000]]);
    expect(await at({ _FillValue: ['short', 1000] }, [10, 40])).toEqual([[null]]);
    expect(await at({ flag_values: ['short', 1000, 1100], flag_meanings: 'land sea' }, [10, 40])).toEqual([[1000]]);
  });

  it('finds a float32 level by its decimal, and a step of an unsorted axis', async () => {
    const odd = await openCube(netcdf([{ ...levels([0.7, 0.1, 0.3]), type: 'float' }, ...PLANE]));
    expect(await odd.slice({ height: 0.1 }).sample([[10, 40]])).toEqual([[1100]]);
    expect((await odd.trim({ height: [0.3, 0.7] }).series([10, 40])).map(({ values }) => values[0])).toEqual([
      1000, 1200,
    ]);
  });

  it.each([
    [{ depth: 1 }, /has no axis "depth". Its axes are time, level, lat, lon/],
    [{ time: '2009' }, /no step at 2009. Its steps are 2007-01-16T00:00:00, 2007-02-16T00:00:00, …, 2007-12-16/],
    [{ time: '2007-02-30' }, /no date of the standard calendar/],
    [{ level: 'low' }, /"low" is no coordinate of "level"/],
    [{ level: '' }, /no coordinate/],
    [{ level: new Date(0) }, /has no dates/],
  ])('at %j is refused', (at, message) => expect(() => cube.slice(at)).toThrow(message));

  it('must agree with what is fixed already', () => {
    const march = cube.slice({ time: '2007-03' });
    expect(march.slice({ time: '2007' }).at).toEqual(march.at);
    expect(() => march.slice({ time: '2007-05' })).toThrow(/no step/);
  });

  it('is a raster to every operation, which a cube with free axes is not', async () => {
    const slice = cube.slice({ time: '2007-01', level: 850 });
    const copy = await readGeoTiff(await encodeGeoTiff(slice));
    expect([copy.evaluate([14, 43]), copy.metadata.time, copy.gridGeometry.gridToCRS.transform([0, 0])]).toEqual([
      [{ temperature: 275 }],
      '2007-01-16T00:00:00',
      [10, 43],
    ]);
    expect((await statisticsAsync(resample(slice, { size: [10, 8] })))[0].mean).toBe(275.5);
    expect(() => resample(cube.slice({ level: 850 }), {})).toThrow(/"time" has 12 steps/);
  });
});

describe('longitudes', async () => {
  const world = await openCube(netcdf([latitudes([-10, 10]), longitudes(stepsFrom(0, 45, 8))]));

  it('are trimmed across the seam into one regular grid', async () => {
    const part = world.trim({ lon: [-100, 50] });
    expect([coordinates(part, 'lon'), part.gridGeometry.isAffine]).toEqual([[-90, -45, 0, 45], true]);
    expect([...(await part.read()).image.getData().bands[0]]).toEqual([116, 117, 110, 111, 106, 107, 100, 101]);
    expect(coordinates(world.trim({ lon: [170, -130] }), 'lon')).toEqual([180, 225]);
    expect(coordinates(world.slice({ lon: -44 }), 'lon')).toEqual([315]);
  });

  it('do not overlap where the first and the last are neighbours', async () => {
    const wrapped = await openCube(netcdf([latitudes([0, 1]), longitudes([0.5, 345.5, 350.5, 355.5])]));
    expect((await wrapped.sample([-6.5, -2.1, -1.9].map((x) => [x, 0]))).flat()).toEqual([103, 103, 100]);
  });
});

describe('a whole cube', () => {
  const march = Date.parse('2007-03-16');

  it('is sampled and read by step, or between steps when asked', async () => {
    const position = [12, 42, march, 962.5];
    expect(
      await cube.sample([position, [12, 42, 0, 850], { coordinates: [12, 42, march, 850], crs: 'OGC:CRS84' }]),
    ).toEqual([[287], null, [277]]);
    expect(await cube.sample([position], { interpolate: true })).toEqual([[284.5]]);
    const [plain, smooth] = [await cube.read(), await cube.read({ interpolate: true })];
    expect([plain instanceof CoverageStack, plain.evaluate(position), smooth.evaluate(position)]).toEqual([
      true,
      [{ temperature: 287 }],
      [{ temperature: 284.5 }],
    ]);
    expect(plain.crs.axes).toEqual(cube.crs.axes);
  });

  it('has statistics over every step', async () => {
    expect((await cube.statistics())[0]).toMatchObject({ count: 480, min: 273, max: 299, mean: 286 });
  });

  it('has a series that is null outside, and interpolates between cells', async () => {
    const low = cube.slice({ level: 1000 }).trimByIndex({ time: [0, 1] });
    expect((await low.series(lonLat(12.5, 42), { method: 'bilinear' })).map(({ values }) => values)).toEqual([
      [285.25],
      [286.25],
    ]);
    expect((await low.series([50, 50])).map(({ values }) => values)).toEqual([null, null]);
  });

  it('never makes a Date of another calendar', async () => {
    const other = await openCube(netcdf([in360([59, 60]), ...PLANE]));
    const stack = await other.read();
    expect([stack.domainExtents[0].period, stack.evaluate([10, 40, other.axes[0].values[1]])]).toEqual([
      undefined,
      [{ v: 1100 }],
    ]);
    expect(() => other.slice({ time: new Date('2007-03-01') })).toThrow(/calendar is 360_day/);
    expect(() => toCoverageJSON(stack)).toThrow(/cubeToCoverageJSON/);
  });

  it('ends its slices when closed, but not when one of them is', async () => {
    const own = await openCube(air(), { name: 'air.nc' });
    const [first, second] = [0, 1].map((time) => own.sliceByIndex({ time, level: 0 }));
    await first.close();
    expect(await second.sample([[12, 42]])).toEqual([[286]]);
    await own.close();
    await expect(second.read()).rejects.toThrow('air.nc: It is closed.');
  });

  it('reads any order of dimensions, in tiles', async () => {
    const axes = [longitudes(stepsFrom(0, -0.1, 600)), levels([1, 2]), latitudes([1, 2, 3])];
    const turned = await openCube(netcdf(axes, { type: 'int' }));
    const cells = indicesOf(axes).filter(([, level]) => level === 1);
    expect((await turned.slice({ height: 2 }).sample(cells.map(([i, , j]) => [-i / 10, 1 + j]))).flat()).toEqual(
      cells.map(markOf),
    );
  });
});

describe('CoverageJSON', () => {
  const reopened = async (part) => openCube(new TextEncoder().encode(JSON.stringify(await cubeToCoverageJSON(part))));

  it('holds a part of a cube, for either reader', async () => {
    const part = cube.trim({ time: ['2007-02', '2007-03'], lon: [11, 12] });
    expect(
      (await (await reopened(part)).series([12, 42])).map(({ at, values }) => `${at.t} ${at.z} ${values}`),
    ).toEqual((await part.series([12, 42])).map(({ at, values }) => `${at.time} ${at.level} ${values}`));
    for (const document of [await cubeToCoverageJSON(part), toCoverageJSON(await part.read())]) {
      const stack = fromCoverageJSON(document);
      expect(stack.evaluate([12, 42, 850, Date.parse('2007-03-16')])).toEqual([{ temperature: 277 }]);
    }
  });

  it('keeps another calendar, an uneven axis and missing values', async () => {
    const given = await openCube(
      netcdf([in360([59, 60]), latitudes([40, 41, 45]), PLANE[1]], { attributes: { _FillValue: ['float', 1120] } }),
    );
    const copy = await reopened(given);
    expect(await copy.series([10, 43.1])).toEqual([
      { at: { t: '2007-02-30T00:00:00' }, values: [1020] },
      { at: { t: '2007-03-01T00:00:00' }, values: [null] },
    ]);
  });
});
