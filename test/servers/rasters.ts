// What our test server does to a raster, whichever protocol asked. It shares only the fixtures' data with the suite.
import proj4 from 'proj4';
import { encodeTiff } from '../../conformance/model/tiff-writer.js';
import { FIXTURES, gridOf } from '../../conformance/service/fixtures.js';

export class Refusal extends Error {
  constructor(
    readonly status,
    message,
  ) {
    super(message);
  }
}

const DEFINITIONS = {
  4326: '+proj=longlat +datum=WGS84',
  3857: '+proj=merc +a=6378137 +b=6378137 +nadgrids=@null',
  3006: '+proj=utm +zone=33 +ellps=GRS80',
  32633: '+proj=utm +zone=33 +datum=WGS84',
  32755: '+proj=utm +zone=55 +south +datum=WGS84',
};

export function projection(from, to) {
  if (!DEFINITIONS[from] || !DEFINITIONS[to]) throw new Refusal(400, 'Unknown system.');
  return from === to ? (position) => position : proj4(DEFINITIONS[from], DEFINITIONS[to]).forward;
}

/** By name. `origin` is the north-west corner, and `step` is negative southwards. */
export const RASTERS = new Map(
  FIXTURES.map((fixture) => {
    const { gridToCRS, bands, dataType } = gridOf(fixture);
    const step = [gridToCRS[0][0], gridToCRS[1][1]];
    const raster = {
      epsg: Number(fixture.system.slice(5)),
      origin: [...fixture.corner],
      step,
      size: [...fixture.size],
      dataType,
      noData: -9999,
      bands: bands.map(({ name, values }) => ({ name, values })),
    };
    return [fixture.name, raster];
  }),
);

export const boundsOf = ({ origin: [x, y], step: [dx, dy], size: [width, height] }) => [
  x,
  y + dy * height,
  x + dx * width,
  y,
];

export function projectedBounds([west, south, east, north], from, to) {
  const corners = [west, east].flatMap((x) => [south, north].map((y) => projection(from, to)([x, y])));
  return [Math.min, Math.max].flatMap((end) => [0, 1].map((axis) => end(...corners.map((at) => at[axis]))));
}

const isGlobal = ({ epsg, step, size }) => epsg === 4326 && step[0] * size[0] === 360;

/** Each gives a value from `get(column, row)`, for a cell with this centre and these half sizes in the source's cells. */
const METHODS = {
  nearest: (get, [u, v]) => get(Math.floor(u), Math.floor(v)),
  corner: (get, [u, v], [a, b]) => get(Math.floor(u - a + 1e-6), Math.floor(v - b + 1e-6)),
  bilinear(get, [u, v]) {
    const [i, j] = [Math.floor(u - 0.5), Math.floor(v - 0.5)];
    const taps = [i, i + 1].flatMap((x) =>
      [j, j + 1].map((y) => [get(x, y), (1 - Math.abs(x + 0.5 - u)) * (1 - Math.abs(y + 0.5 - v))]),
    );
    return Number.isNaN(get(Math.floor(u), Math.floor(v))) ? Number.NaN : meanOf(taps);
  },
  average(get, [u, v], [a, b]) {
    const taps = [];
    for (let x = Math.floor(u - a + 1e-6); x < u + a - 1e-6; x++)
      for (let y = Math.floor(v - b + 1e-6); y < v + b - 1e-6; y++) taps.push([get(x, y), 1]);
    return meanOf(taps);
  },
};

function meanOf(taps) {
  const valid = taps.filter(([value]) => !Number.isNaN(value));
  return valid.reduce((sum, [value, weight]) => sum + value * weight, 0) / valid.reduce((sum, [, w]) => sum + w, 0);
}

export function resample(source, [west, south, east, north], size, method = 'nearest', epsg = source.epsg) {
  const step = [(east - west) / size[0], (south - north) / size[1]];
  const back = projection(epsg, source.epsg);
  const half = [0, 1].map((axis) => (epsg === source.epsg ? step[axis] / source.step[axis] / 2 : 0.5));
  const [width, height] = source.size;
  const places = Array.from({ length: size[0] * size[1] }, (_, i) =>
    back([west + ((i % size[0]) + 0.5) * step[0], north + (Math.floor(i / size[0]) + 0.5) * step[1]]).map(
      (at, axis) => (at - source.origin[axis]) / source.step[axis],
    ),
  );
  const bands = source.bands.map(({ name, values }) => {
    const get = (x, row) => {
      const column = isGlobal(source) ? (x + width) % width : x;
      const value = column >= 0 && column < width && row >= 0 && row < height ? values[row * width + column] : -9999;
      return value === source.noData || (value === -9999 && source.noData) ? Number.NaN : value;
    };
    const stored = (value) => (Number.isNaN(value) ? -9999 : source.dataType === 'int16' ? Math.round(value) : value);
    return { name, values: places.map((place) => stored(METHODS[method](get, place, half))) };
  });
  return { ...source, epsg, origin: [west, north], step, size, bands };
}

/** The first and the last cell that bounds choose, by each rule that the standards allow. */
const RULES = {
  intersect: (low, high) => [Math.floor(low + 1e-6), Math.ceil(high - 1e-6) - 1],
  touch: (low, high) => [Math.ceil(low - 1e-6) - 1, Math.floor(high + 1e-6)],
  centre: (low, high) => [Math.ceil(low - 0.5 - 1e-6), Math.floor(high - 0.5 + 1e-6)],
};

/** @param spans - For x and y: nothing, a coordinate, or two of which either may be `*`. */
function trim(source, spans, { rule = 'intersect', overhang = 'clip', outside = 204, slices = true }) {
  const full = boundsOf(source);
  const ranges = spans.map((span = ['*', '*'], axis) => {
    const ends = span.map((end, i) => (end === '*' ? full[2 * i + axis] : end));
    if (axis === 0 && ends[0] > ends[1]) ends[1] += 360;
    const [low, high] = ends.map((end) => (end - source.origin[axis]) / source.step[axis]).sort((a, b) => a - b);
    if (ends.length === 1 && !slices) throw new Refusal(400, 'A GeoTIFF has two dimensions.');
    if (ends.length === 1) return [Math.floor(low), Math.floor(low) + 1];
    const count = source.size[axis];
    const wraps = axis === 0 && isGlobal(source) && high > count + 1e-6;
    if ((high <= 0 || low >= count) && outside !== 'missing') throw new Refusal(outside, 'It is outside.');
    if (overhang === 'refuse' && (low < -1e-6 || high > count + 1e-6) && !wraps)
      throw new Refusal(404, 'It overhangs.');
    const [first, last] = rule === 'resample' ? [low, high - 1] : (RULES[rule] ?? rule)(low, high);
    const keeps = overhang === 'pad' || wraps || high <= 0 || low >= count;
    return keeps ? [first, last + 1] : [Math.max(0, first), Math.min(count, last + 1)];
  });
  const at = (axis, end) => source.origin[axis] + ranges[axis][end] * source.step[axis];
  const size = ranges.map(([low, high]) => Math.max(1, Math.round(high - low)));
  return resample(source, [at(0, 0), at(1, 1), at(0, 1), at(1, 0)], size);
}

/** Answers a request that has been parsed. */
export function extract(source, { spans, subsetIn, bands, size, factors, resultIn }, style) {
  let raster = source;
  if (bands) {
    const chosen = bands.map((name) => source.bands.find((band) => band.name === name));
    if (chosen.includes(undefined)) throw new Refusal(400, 'No such band.');
    raster = { ...raster, bands: chosen };
  }
  if (spans.some(Boolean)) {
    const foreign = subsetIn && subsetIn !== source.epsg;
    const box =
      foreign &&
      projectedBounds(
        [0, 1].flatMap((end) => spans.map((span) => span[end])),
        subsetIn,
        source.epsg,
      );
    raster = trim(raster, box ? [0, 1].map((axis) => [box[axis], box[axis + 2]]) : spans, style);
  }
  if (size || factors) {
    const power = style.multiplies ? 1 : -1;
    const counts = raster.size.map(
      (count, axis) => size?.[axis] ?? Math.floor(count * (factors?.[axis] ?? 1) ** power),
    );
    if (!counts.every((count) => count >= 1 && count <= 1000)) throw new Refusal(400, 'Bad size.');
    raster = resample(raster, boundsOf(raster), counts, style.method);
  }
  if (resultIn && resultIn !== raster.epsg) {
    const bounds = projectedBounds(boundsOf(raster), raster.epsg, resultIn);
    raster = resample(raster, bounds, raster.size, style.method === 'bilinear' ? 'bilinear' : 'nearest', resultIn);
  }
  return raster;
}

const rowsUp = (values, [width, height]) =>
  values.map((_, i) => values[(height - 1 - Math.floor(i / width)) * width + (i % width)]);

export function asGeoTiff({ epsg, origin, step, size, dataType, noData, bands }, { southUp, layout, asFloat }) {
  const [dy, y] = southUp ? [-step[1], origin[1] + step[1] * size[1]] : [step[1], origin[1]];
  const grid = {
    crs: epsg === 4326 ? 'OGC:CRS84' : `EPSG:${epsg}`,
    extent: { low: [0, 0], high: size.map((count) => count - 1) },
    gridToCRS: [
      [step[0], 0, origin[0] + step[0] / 2],
      [0, dy, y + dy / 2],
      [0, 0, 1],
    ],
    dataType: asFloat ? 'float32' : dataType,
    bands: bands.map(({ name, values }) => {
      const own = asFloat ? values.map((value) => (value === noData ? Number.NaN : value)) : values;
      return { name, noData: asFloat ? Number.NaN : noData, values: southUp ? rowsUp(own, size) : own };
    }),
  };
  return Buffer.from(encodeTiff(grid, layout));
}

export const uriOf = (epsg) => `http://www.opengis.net/def/crs/${epsg === 4326 ? 'OGC/1.3/CRS84' : `EPSG/0/${epsg}`}`;

export function asCoverageJson({ epsg, origin, step, size, noData, bands }, { southUp, listed }) {
  const [x, y] = [0, 1].map((axis) => {
    const centres = Array.from({ length: size[axis] }, (_, i) => origin[axis] + (i + 0.5) * step[axis]);
    if (axis === 1 && southUp) centres.reverse();
    const wrapped = centres.map((at) => (epsg === 4326 && at > 180 ? at - 360 : at));
    return listed ? { values: wrapped } : { start: centres[0], stop: centres.at(-1), num: size[axis] };
  });
  const rangeOf = (stored) => {
    const rows = (southUp ? rowsUp(stored, size) : stored).map((value) => (value === noData ? null : value));
    const columns = rows.map((_, i) => rows[(i % size[1]) * size[0] + Math.floor(i / size[1])]);
    return listed
      ? { type: 'NdArray', dataType: 'float', axisNames: ['x', 'y'], shape: size, values: columns }
      : { type: 'NdArray', dataType: 'float', axisNames: ['y', 'x'], shape: size.toReversed(), values: rows };
  };
  const system = { type: epsg === 4326 ? 'GeographicCRS' : 'ProjectedCRS', id: uriOf(epsg) };
  const referencing = [{ coordinates: epsg === 3006 ? ['y', 'x'] : ['x', 'y'], system }];
  const named = listed ? bands.toReversed() : bands;
  return {
    type: 'Coverage',
    domain: { type: 'Domain', domainType: 'Grid', axes: { x, y }, referencing },
    ranges: Object.fromEntries(named.map(({ name, values }) => [name, rangeOf(values)])),
  };
}
