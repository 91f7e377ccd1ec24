import { referenceFactory } from '../../../impl/index.js';
import { faultsOf } from '../fault.js';
import { evaluating, misreading, numbersIn, patching } from '../patch.js';

const { fault, convention } = faultsOf('stack');
const STACK = 'createCoverageStack';

const levelOf = ({ z }) => (Array.isArray(z) ? (z[0] + z[1]) / 2 : z);
const withSlices = (change) =>
  misreading(STACK, ({ slices }) => ({
    slices: slices.map((slice, i) => ({ ...slice, ...change(slice, i, slices) })),
  }));
const ordered = (slices) => slices.toSorted((a, b) => levelOf(a) - levelOf(b));
/** Stacks that evaluate at the level `move(z, below, above, description)`. */
const atLevel = (move) =>
  evaluating(STACK, ([x, y, z], stack, description) => {
    const levels = ordered(description.slices).map(levelOf);
    return numbersIn(stack, [
      x,
      y,
      move(
        z,
        levels.findLast((level) => level <= z),
        levels.find((level) => level >= z),
        description,
      ) ?? z,
    ]);
  });

export const stackFaults = [
  fault(
    'slices are taken to be in order',
    'slice-values',
    withSlices((_, i, slices) => ({ z: ordered(slices)[i].z })),
  ),
  fault(
    'levels are sorted as texts',
    'slice-values',
    misreading(STACK, ({ slices }) => ({
      slices: slices
        .toSorted((a, b) => (`${levelOf(a)}` < `${levelOf(b)}` ? -1 : 1))
        .map((slice, i) => ({ ...slice, z: ordered(slices)[i].z })),
    })),
  ),
  fault(
    'a level of 0 is taken for none',
    'slice-values',
    misreading(STACK, ({ slices }) => ({ slices: slices.filter(({ z }) => z !== 0) })),
  ),
  fault(
    'the weights of two slices are swapped',
    'linear',
    atLevel((z, below, above) => below + above - z || z),
  ),
  fault(
    'a thick slice lies at its bottom',
    'linear envelope',
    withSlices(({ z }) => ({ z: z[0] ?? z })),
  ),
  fault(
    'without interpolation, the slice below is taken',
    'nearest',
    atLevel((z, below, _, { interpolationEnabled }) => (interpolationEnabled === false ? below : z)),
  ),
  fault(
    'interpolation is off by default',
    'linear',
    misreading(STACK, ({ interpolationEnabled = false }) => ({ interpolationEnabled })),
  ),
  fault(
    'a level beyond the stack is clamped',
    'envelope',
    atLevel((z, below, above) => (below === undefined || above === undefined ? (below ?? above) : z)),
  ),
  fault(
    'the outer half of an end slice has no value',
    'thick-ends',
    atLevel((z, below, above) => (below === undefined || above === undefined ? Number.NaN : z)),
  ),
  fault(
    "every slice is placed by the first one's transform",
    'different-grids',
    withSlices(({ grid }, _, [first]) => ({ grid: { ...grid, gridToCRS: first.grid.gridToCRS } })),
  ),
  fault(
    'coveragesAt gives one slice at most',
    'coverages-at',
    patching(STACK, (stack) => ({ coveragesAt: (z) => stack.coveragesAt(z).slice(0, 1) })),
  ),
  fault(
    'snap moves the level alone',
    'snap',
    patching(STACK, (stack) => ({ snap: (position) => position.with(2, stack.snap(position)[2]) })),
  ),
  convention(
    'one missing slice makes the value missing',
    'missing-values',
    evaluating(STACK, (position, stack) =>
      numbersIn(stack, position)?.map((value, band) =>
        stack.coveragesAt(position[2]).some((slice) => Number.isNaN(numbersIn(slice, position.slice(0, 2))?.[band]))
          ? Number.NaN
          : value,
      ),
    ),
  ),
  convention(
    "slices are all taken to be in the first one's system",
    'mixed-systems',
    withSlices(({ grid }, _, [first]) => ({ grid: { ...grid, crs: first.grid.crs } })),
  ),
  convention(
    'slices lose their interpolation',
    'slices-keep-their-meaning',
    withSlices(({ grid }) => ({ grid: { ...grid, interpolation: undefined } })),
  ),
  fault(
    'levels are rounded to single precision',
    'close-levels',
    withSlices(({ z }, _, slices) => typeof z === 'number' && slices[0].z === z && { z: Math.fround(z) }),
  ),
  convention(
    'coveragesAt gives two slices even without interpolation',
    'nearest-slice',
    patching(STACK, (_, description) => ({
      coveragesAt: (z) => referenceFactory[STACK]({ ...description, interpolationEnabled: true }).coveragesAt(z),
    })),
  ),
];
