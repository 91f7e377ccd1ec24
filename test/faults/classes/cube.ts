import { openCube } from '../../../impl/cubes.js';
import { faultsOf } from '../fault.js';

const { fault, convention } = faultsOf('cube');

/** A reader whose cubes, and their parts, have some members replaced. */
function replacing(members) {
  const wrap = (cube) => {
    const own = {
      axes: cube.axes,
      at: cube.at,
      sample: cube.sample.bind(cube),
      series: cube.series.bind(cube),
      ...members(cube),
    };
    for (const name of ['slice', 'sliceByIndex', 'trim', 'trimByIndex']) {
      const select = own[name] ?? cube[name].bind(cube);
      own[name] = (...args) => wrap(select(...args));
    }
    return { variables: cube.variables, ...own };
  };
  return { openCube: async (...args) => wrap(await openCube(...args)) };
}

const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
const withAxes = (change) => replacing((cube) => ({ axes: cube.axes.map((axis) => ({ ...axis, ...change(axis) })) }));
const axisOf = (cube, name) => cube.axes.find((axis) => axis.name === name);
const byMethod = (given, taken) =>
  replacing((cube) => ({
    slice: (at, options) => cube.slice(at, options?.method === given ? { method: taken } : options),
  }));

export const cubeFaults = [
  fault(
    'lists the axes fastest first',
    'axes',
    replacing((cube) => ({ axes: cube.axes.toReversed() })),
  ),
  fault(
    'sorts the coordinates of an axis, but not its values',
    'coordinates',
    withAxes(({ coordinates }) => ({ coordinates: coordinates.toSorted((a, b) => a - b) })),
  ),
  convention(
    'calls every axis irregular',
    'axis-kinds',
    withAxes(() => ({ kind: 'irregular' })),
  ),
  fault(
    'counts indices from 1',
    'slice-by-index',
    replacing((cube) => ({ sliceByIndex: (index) => cube.sliceByIndex(mapValues(index, (i) => Math.max(0, i - 1))) })),
  ),
  fault(
    'slices one step too far',
    'slice',
    replacing((cube) => ({
      slice({ height, ...others }, options) {
        const { values } = axisOf(cube, 'height');
        return cube.slice(others, options).sliceByIndex({ height: 1 + values.indexOf(height) });
      },
    })),
  ),
  fault(
    'keeps a sliced axis, with one step',
    'slice-axes',
    replacing((cube) => ({ sliceByIndex: (index) => cube.trimByIndex(mapValues(index, (i) => [i, i])) })),
  ),
  convention(
    'forgets where it was sliced',
    'slice-place',
    replacing((cube) => ({ at: cube.variables[0].axes.includes('height') ? {} : cube.at })),
  ),
  fault('interpolates when asked for the nearest step', 'slice-nearest', byMethod('nearest', 'linear')),
  fault('takes the nearest step when asked to interpolate', 'slice-linear', byMethod('linear', 'nearest')),
  convention('takes the nearest step, however far off', 'slice-beyond', byMethod(undefined, 'nearest')),
  convention(
    'takes a month for its first instant',
    'partial-date trim-by-month',
    replacing((cube) => {
      const first = (value) => (/^\d+-\d+$/.test(value) ? `${value}-01T00:00:00` : value);
      return {
        slice: (at, options) => cube.slice(mapValues(at, first), options),
        trim: (ranges) => cube.trim(mapValues(ranges, (ends) => ends.map(first))),
      };
    }),
  ),
  fault(
    'leaves out the end of a range',
    'trim',
    replacing((cube) => ({ trim: (ranges) => cube.trim(mapValues(ranges, ([low, high]) => [low, high - 1e-6])) })),
  ),
  convention(
    'ignores a range that runs against its axis',
    'trim-falling',
    replacing((cube) => ({
      trim: (ranges) =>
        ranges.height && axisOf(cube, 'height').values[0] > axisOf(cube, 'height').values[1] ? cube : cube.trim(ranges),
    })),
  ),
  fault(
    'reads a trimmed axis from its old start',
    'trim-by-index',
    replacing((cube) => ({
      trimByIndex: (ranges) => cube.trimByIndex(mapValues(ranges, ([first, last]) => [0, last - first])),
    })),
  ),
  fault(
    'runs a series through time first',
    'series',
    replacing((cube) => ({
      series: async (position) => (await cube.series(position)).sort((a, b) => a.at.height - b.at.height),
    })),
  ),
  fault(
    'gives each step of a series the first date',
    'series-places',
    replacing((cube) => ({
      series: async (position) => (await cube.series(position)).map((step, _, [{ at }]) => ({ ...step, at })),
    })),
  ),
  fault(
    'ignores the height of a position',
    'position',
    replacing((cube) => ({
      sample: (positions) =>
        cube.sample(positions.map((position) => position.with(2, axisOf(cube, 'height').values[0]))),
    })),
  ),
  convention(
    'gives a position outside the value at the edge',
    'outside',
    replacing((cube) => ({
      async sample(positions) {
        const values = await cube.sample(positions);
        return values.includes(null)
          ? cube.sample(positions.map(([x, y]) => [Math.min(x, axisOf(cube, 'lon').values.at(-1)), y]))
          : values;
      },
    })),
  ),
  convention(
    'takes the numbers of any position for degrees',
    'argument-forms',
    replacing((cube) => ({ series: (position) => cube.series(position.coordinates ?? position) })),
  ),
];
