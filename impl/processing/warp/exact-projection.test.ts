// Random warps against a model that projects every cell on its own. Each source cell holds its place on the globe, as a
// unit vector, so a result tells where its values came from.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findTransform, GridCoverageFactory, resample } from '../../index.js';

const WARPS = 40;
const SEED = 1;
const METRES = 111_320;
const RADIANS = Math.PI / 180;
const EQUATOR = 2 * Math.PI * 6_378_137;
/** Each system, a longitude and latitude in its area, how many degrees around that it serves, and its turn if it repeats. */
const SYSTEMS = [
  ['OGC:CRS84', 0, 0, 180, 360],
  ['OGC:CRS84', 180, 0, 180, 360],
  ['EPSG:3857', 0, 0, 180, EQUATOR],
  ['EPSG:3832', 150, 0, 180, EQUATOR],
  ['EPSG:4087', 0, 0, 180, EQUATOR],
  ['ESRI:54009', 0, 0, 180],
  ['+proj=sinu +lon_0=100 +datum=WGS84', 100, 0, 180],
  ['EPSG:32633', 15, 45, 12],
  ['EPSG:32760', 177, -30, 12],
  ['EPSG:3413', -45, 90, 40],
  ['EPSG:3031', 0, -90, 40],
  ['EPSG:5070', -96, 38, 30],
  ['EPSG:2154', 3, 46, 15],
  ['+proj=laea +lat_0=52 +lon_0=10 +datum=WGS84', 10, 52, 60],
  ['+proj=ortho +lat_0=20 +lon_0=170 +datum=WGS84', 170, 20, 60],
].map(([crs, lon, lat, reach, turn]) => ({ crs, lon, lat, reach, turn, unit: crs === 'OGC:CRS84' ? 1 : METRES }));
const METHODS = ['nearest-neighbour', 'bilinear', 'bicubic', 'average', 'mode', 'sum'];

const vector = ([lon, lat]) => [
  Math.cos(lat * RADIANS) * Math.cos(lon * RADIANS),
  Math.cos(lat * RADIANS) * Math.sin(lon * RADIANS),
  Math.sin(lat * RADIANS),
];
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

/** A grid with exact conversions between its cells and the globe. They give nothing where a projection does not return. */
function modelGrid({ crs, turn, unit }, west, north, cell, width, height) {
  const [toGlobe, fromGlobe] = [findTransform(crs, 'OGC:CRS84'), findTransform('OGC:CRS84', crs)];
  const apply = (transform, point) => [...transform.transformMany(Float64Array.from(point))];
  const round = (difference) => (turn ? difference - turn * Math.round(difference / turn) : difference);
  return {
    crs,
    width,
    height,
    envelope: { lower: [west, north - cell * height], upper: [west + cell * width, north], crs },
    groundOf(u, v, slack = 1e-3) {
      const point = [west + u * cell, north - v * cell];
      const ground = apply(toGlobe, point);
      const back = apply(fromGlobe, ground);
      const returned = Math.hypot(round(back[0] - point[0]), back[1] - point[1]) < slack * unit;
      return returned && Math.abs(ground[1]) <= 90 ? ground : undefined;
    },
    /** How many cells inside the grid some ground is: negative outside. */
    depthOf(ground) {
      const point = apply(fromGlobe, ground);
      if (!(apart(vector(apply(toGlobe, point)), vector(ground)) < 1e-4)) return -Infinity;
      const across = round(point[0] - west - (cell * width) / 2) / cell;
      const down = (north - point[1]) / cell - height / 2;
      return Math.min(width / 2 - Math.abs(across), height / 2 - Math.abs(down));
    },
  };
}

/** A grid of up to `most` cells each way, near some ground if its system shows that. */
function randomGrid(next, system, most, near, limit) {
  const span = Math.min(limit, 1.3 * limit * 0.03 ** (next() ** 2));
  const cells = Math.max(Math.ceil(span / 60), 2 + Math.floor(next() ** 2 * most));
  const cell = (span / cells) * system.unit;
  const height = Math.max(1, Math.floor((cells * Math.min(span, 180)) / span));
  const place = (ground) => [...findTransform('OGC:CRS84', system.crs).transformMany(Float64Array.from(ground))];
  const [x, y] = [place(near), place([system.lon, system.lat])].find((p) => Math.hypot(...p) < 400 * system.unit);
  const north = y + cell * height * (0.25 + next() / 2);
  const top = system.unit === 1 ? Math.min(90, Math.max(cell * height - 90, north)) : north;
  return modelGrid(system, x - cell * cells * (0.25 + next() / 2), top, cell, cells, height);
}

/** The ground at a lattice of points over a cell, and the longest step between neighbours among them. */
function probe(grid, column, row, steps) {
  const at = Array.from({ length: (steps + 1) ** 2 }, (_, k) =>
    grid.groundOf(column + (k % (steps + 1)) / steps, row + Math.floor(k / (steps + 1)) / steps),
  );
  const vectors = at.map((ground) => ground && vector(ground));
  const step = (k, other) => (vectors[k] && vectors[other] ? apart(vectors[k], vectors[other]) : 0);
  const gaps = at.flatMap((_, k) => [(k + 1) % (steps + 1) ? step(k, k + 1) : 0, step(k, k + steps + 1)]);
  return { at, vectors: vectors.filter(Boolean), gap: Math.max(...gaps), whole: at.every(Boolean) };
}

function faultsOfWarp(draws) {
  const next = () => draws.pop() / 2 ** 20;
  const pick = (list) => list[Math.floor(next() * list.length)];
  const [from, to, method] = [pick(SYSTEMS), pick(SYSTEMS), pick(METHODS)];
  const near = [from.lon + (next() - 0.5) * from.reach, from.lat + (next() - 0.5) * Math.min(90, from.reach)];
  near[1] = Math.min(Math.abs(near[1]), 180 - Math.abs(near[1])) * Math.sign(near[1]);
  const source = randomGrid(next, from, 40, near, 2 * from.reach);
  const target = randomGrid(next, to, 24, near, 360);
  const cells = Array.from({ length: source.width * source.height }, (_, i) => {
    const [column, row] = [i % source.width, Math.floor(i / source.width)];
    const { whole, vectors, gap } = probe(source, column, row, 2);
    // A cell that is partly off the globe has no place.
    return whole ? { centre: vectors[4], radius: 1.5 * gap } : undefined;
  });
  const placed = cells.filter(Boolean);
  const bands = [0, 1, 2].map((k) => cells.map((cell) => cell?.centre[k] ?? Number.NaN));
  const { width, height, envelope } = source;
  const coverage = new GridCoverageFactory().fromArrays(
    [...bands, cells.map((cell) => (cell ? 1 : Number.NaN)), cells.map(() => 1)],
    { width, height, envelope, dataType: 'float64' },
  );
  const options = { crs: to.crs, envelope: target.envelope, size: [target.width, target.height], method };
  const result = resample(coverage, { ...options, tileSize: pick([7, 512]) }).image.getData().bands;
  const radius = Math.max(0, ...placed.map((cell) => cell.radius));
  const faults = [];
  let checked = 0;
  for (let i = 0; i < target.width * target.height; i++) {
    const [column, row] = [i % target.width, Math.floor(i / target.width)];
    const fault = (what) => faults.push(`${what} at ${column}, ${row}`);
    const has = !Number.isNaN(result[4][i]);
    const value = [0, 1, 2].map((k) => result[k][i] / result[3][i]);
    if (has) checked++;
    if (METHODS.indexOf(method) < 3) {
      const ground = target.groundOf(column + 0.5, row + 0.5);
      // Within one system nothing is projected, so cells off the globe stay. Far from its meridian, a transverse map
      // returns only roughly, and such a cell may have data or none.
      if (!ground && from.crs === to.crs) continue;
      if (!ground && target.groundOf(column + 0.5, row + 0.5, 2)) continue;
      const depth = ground ? source.depthOf(ground) : -Infinity;
      if (has && depth < -0.13) fault('data where the source has none');
      else if (!has && depth > 0.13) fault('a hole');
      else if (has && ground && apart(value, vector(ground)) > 1.5 * radius) fault('a value from elsewhere');
      continue;
    }
    const { at, vectors, gap, whole } = probe(target, column, row, 4);
    const inner = at.filter((ground, k) => ground && k > 5 && k < 19 && k % 5 > 0 && k % 5 < 4);
    if (!has && inner.some((ground) => source.depthOf(ground) > 0.25)) fault('a hole');
    if (!has || !whole || Number.isNaN(value[0])) continue;
    if (!placed.some((cell) => vectors.some((point) => apart(point, cell.centre) <= 1.25 * cell.radius + 1.5 * gap)))
      fault('data where the source has none');
    const reach = Math.max(...vectors.map((point) => apart(point, vectors[12])));
    if (apart(value, vectors[12]) > 1.2 * reach + radius) fault('a value from elsewhere');
  }
  const about = JSON.stringify({ source: envelope, cells: [width, height], ...options });
  return { checked, faults: faults.length > 0 ? [`${faults.length} × ${faults[0]}: ${about}`] : [] };
}

it('takes no cell from the wrong place, invents no data and leaves no hole', () => {
  const draws = fc.array(fc.noBias(fc.nat(2 ** 20 - 1)), { minLength: 20, maxLength: 20 });
  const warps = fc.sample(draws, { seed: SEED, numRuns: WARPS }).map(faultsOfWarp);
  expect(warps.flatMap(({ faults }) => faults)).toEqual([]);
  expect(warps.filter(({ checked }) => checked > 0).length).toBeGreaterThan(0.7 * WARPS);
});
