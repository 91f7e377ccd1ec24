import { cellsIn, indexIn } from '../../../conformance/model/grid.js';
import { referenceFactory } from '../../../impl/index.js';
import { faultsOf } from '../fault.js';
import { misreading, patching } from '../patch.js';

const { fault, convention } = faultsOf('sequence-rule');
const MATRIX = 'createGridValuesMatrix';

/** Matrices that report their own rule and follow the one that `changes(rule)` gives. */
const following = (changes) =>
  patching(MATRIX, (_, description) => {
    const other = referenceFactory[MATRIX]({
      ...description,
      sequencingRule: { ...description.sequencingRule, ...changes(description.sequencingRule ?? {}) },
    });
    return { valueAt: (cell) => other.valueAt(cell), coordinatesAt: (index) => other.coordinatesAt(index) };
  });
const mistaking = (from, to) => following(({ type }) => ({ type: type === from ? to : type }));
const directing = (types, change) =>
  following(({ type, scanDirection }) => (types.includes(type) ? { scanDirection: change(scanDirection) } : {}));
/** Matrices whose path under one rule is `change(path)`. */
const rerouting = (type, change) =>
  patching(MATRIX, (own, { values, sequencingRule, extent }) => {
    if (sequencingRule?.type !== type) return {};
    const path = change(
      values.map((_, index) => own.coordinatesAt(index)),
      extent,
    );
    return {
      coordinatesAt: (index) => path[index],
      valueAt: (cell) => values[path.findIndex((other) => String(other) === String(cell))],
    };
  });
const unsigned = (names) => names.map((name) => name.replace('-', ''));

export const sequenceRuleFaults = [
  fault(
    'the slowest axis is named first',
    'linear',
    directing(['linear'], (names) => names.toReversed()),
  ),
  fault('a minus is ignored', 'linear morton', directing(['linear', 'morton'], unsigned)),
  fault(
    'a plus is taken for a minus',
    'linear',
    directing(['linear'], (names) => names.map((name) => name.replace('+', '-'))),
  ),
  fault('a diagonal scan ignores a minus', 'cantor-diagonal', directing(['cantor-diagonal'], unsigned)),
  fault(
    'Morton order puts the second axis in the lowest bit',
    'morton',
    directing(['morton'], (names) => names.toReversed()),
  ),
  fault('rows never turn back', 'boustrophedonic', mistaking('boustrophedonic', 'linear')),
  fault('Hilbert order is Morton order', 'hilbert', mistaking('hilbert', 'morton')),
  fault('Hilbert order is boustrophedonic', 'hilbert', mistaking('hilbert', 'boustrophedonic')),
  fault(
    'a spiral runs inwards',
    'spiral',
    rerouting('spiral', (path) => path.reverse()),
  ),
  fault(
    'every diagonal runs the same way',
    'cantor-diagonal',
    rerouting('cantor-diagonal', (path) => {
      const diagonal = (cell) => cell.reduce((sum, value, axis) => sum + Math.abs(value - path[0][axis]), 0);
      return path.toSorted((a, b) => diagonal(a) - diagonal(b) || a[0] - b[0]);
    }),
  ),
  fault(
    'coordinatesAt is always linear',
    'bijection',
    patching(MATRIX, (_, { extent }) => ({ coordinatesAt: (index) => cellsIn(extent)[index] })),
  ),
  fault('the start is ignored', 'description', {
    [MATRIX]: (description) => referenceFactory[MATRIX]({ ...description, startSequence: undefined }),
  }),
  convention(
    'only the first record is moved to the start',
    'start',
    patching(MATRIX, (own, description) => {
      const plain = referenceFactory[MATRIX]({ ...description, startSequence: undefined });
      const swap = (cell) =>
        [
          [own.startSequence, plain.startSequence],
          [plain.startSequence, own.startSequence],
        ].find(([from]) => String(from) === String(cell))?.[1] ?? cell;
      return {
        valueAt: (cell) => plain.valueAt(swap(cell)),
        coordinatesAt: (index) => swap(plain.coordinatesAt(index)),
      };
    }),
  ),
  fault(
    'values come in the order of the grid',
    'description',
    patching(MATRIX, (own, { extent }) => ({ values: cellsIn(extent).map((cell) => own.valueAt(cell)) })),
  ),
  fault(
    'a point past the end of a row is in the next row',
    'outside',
    patching(MATRIX, (own, { extent }) => ({
      valueAt: (cell) => own.valueAt(cellsIn(extent)[indexIn({ extent }, cell)] ?? cell),
    })),
  ),
  fault(
    'records are numbered in sixteen bits',
    'long',
    patching('createGridValuesMatrix', (own) => ({ coordinatesAt: (n) => own.coordinatesAt(n % 65_536) })),
  ),
  convention(
    'a place beyond the sequence gives its nearer end',
    'defaults-and-ends',
    patching('createGridValuesMatrix', (own) => ({
      coordinatesAt: (index) => own.coordinatesAt(Math.max(0, Math.min(own.values.size - 1, index))),
    })),
  ),
  fault(
    'a spiral ignores the start that it is given',
    'description spiral-from-a-start',
    misreading('createGridValuesMatrix', ({ sequencingRule }) =>
      sequencingRule?.type === 'spiral' ? { startSequence: undefined } : {},
    ),
  ),
];
