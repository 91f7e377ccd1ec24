// Counts how often each class of case comes up among those that the default run draws for one requirement.
import { expect, it } from 'vitest';
import { referenceFactory } from '../../impl/index.js';
import { ALL_REQUIREMENTS } from '../classes/all.js';
import { cellsIn, envelopeOf, realAt, sizesOf } from '../model/grid.js';
import { cross, hullOf } from '../model/plane.js';
import { SYSTEMS } from '../model/systems.js';
import { ODD_NAMES } from '../runner/disguise.js';
import { runRequirement } from '../runner/run-requirement.js';

/** Each case of a requirement, with the calls that it made. */
async function casesOf(id, runs = 100) {
  const cases = [];
  const onCase = (given) => {
    const steps = [];
    cases.push({ ...given, steps });
    return (step) => void steps.push(step);
  };
  const requirement = ALL_REQUIREMENTS.find((other) => other.id === id);
  await runRequirement(
    requirement,
    { name: 'x', factory: referenceFactory },
    // This factory has every method, so it takes twice the runs to get the cases of a narrower one.
    { seed: 1, runs: 2 * runs, timeout: 60_000 },
    onCase,
  );
  return cases;
}

const inDegrees = (grid) => (grid.crs === 'OGC:CRS84' ? envelopeOf(grid) : []);
const triples = (sites) =>
  cellsIn({ low: [0, 0, 0], high: [0, 0, 0].fill(Math.min(9, sites.length - 1)) })
    .filter(([i, j, k]) => i < j && j < k)
    .map((indices) => Math.abs(cross(...indices.map((i) => sites[i]))));
const ringOf = ({ steps }) => steps.find(({ method }) => method === 'select').args[0].coordinates[0];

const CLASSES = {
  'grid-evaluate/cell-value': {
    ...Object.fromEntries(Object.keys(SYSTEMS).map((code) => [code, ({ grid }) => grid.crs === code])),
    ...Object.fromEntries(
      ODD_NAMES.map(([name]) => [`the name ${name}`, ({ steps }) => steps[0].args[0].bands[0].name === name]),
    ),
    'at a pole': ({ grid }) => inDegrees(grid).some((bound, i) => i % 2 && Math.abs(bound) === 90),
    'across the antimeridian': ({ grid }) => inDegrees(grid)[0] < 180 && inDegrees(grid)[2] > 180,
    'south and west': ({ grid }) => inDegrees(grid)[2] < 0 && inDegrees(grid)[3] < 0,
    'only negative samples': ({ grid }) => grid.bands[0].values.every((sample) => sample < 0),
    'a cell past a byte': ({ grid, cell }) => cell.some((at, axis) => at - grid.extent.low[axis] > 255),
    'more cells than sixteen bits count': ({ grid }) => sizesOf(grid)[0] * sizesOf(grid)[1] > 65_536,
    'bands of two digits': ({ grid }) => grid.bands.length > 10,
  },
  'grid-evaluate/no-data-before-scale': {
    'a real value equal to no-data': ({ grid }) => realAt(grid, grid.extent.high)[0] === grid.bands[0].noData,
  },
  'coverage/select': {
    'a repeated vertex': (given) => ringOf(given).length > 5,
    'a plain ring': (given) => ringOf(given).length === 5,
  },
  'tin/delaunay': {
    'points in line': ({ sites }) => triples(sites).includes(0),
    'general position': ({ sites }) => sites.length > 6 && !triples(sites).includes(0),
    'a sliver on the hull': ({ sites }) => hullOf(sites).length === 4 && Math.abs(cross(...hullOf(sites))) === 1,
    'dozens of points': ({ sites }) => sites.length > 30,
  },
  'continuous/locate': {
    'a query on a node': ({ sites, query }) => sites.some((site) => String(site) === String(query)),
  },
  'continuous/contours-separate': {
    'a level of zero': ({ steps }) =>
      steps.some(({ method, args }) => method === 'evaluateInverse' && Object.values(args[0])[0] === 0),
  },
  'discrete/select-period': {
    'before 1970': ({ clock }) => clock[0] < 0,
    'at 1970 itself': ({ clock }) => clock[0] === 0,
  },
  'discrete-grid-point/curvilinear-grid': {
    'a grid that bends back': ({ grid, steps }) => {
      const row = steps[0].args[0].coordinates[0].slice(0, sizesOf(grid)[0]);
      return new Set(row.slice(1).map((x, i) => Math.sign(x - row[i]))).size > 1;
    },
  },
};

it.each(Object.entries(CLASSES))('draws each class of case for %s', async (id, classes) => {
  const cases = await casesOf(id, id === 'grid-evaluate/cell-value' ? 200 : 100);
  expect(
    Object.entries(classes)
      .filter(([, holds]) => !cases.some(holds))
      .map(([name]) => name),
  ).toEqual([]);
});
