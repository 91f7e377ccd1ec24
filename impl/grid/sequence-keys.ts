import { SEQUENCE_TYPES, type SequenceType, UnsupportedError } from '../../api/index.js';

/** A number that sorts a grid point into its place. Offsets count from 0 along the scan's axes, fastest first. */
export type SequenceKey = (offsets: number[]) => number;

function interleave(offsets: readonly number[], bits: number): number {
  let key = 0;
  for (let bit = bits - 1; bit >= 0; bit--)
    for (let axis = offsets.length - 1; axis >= 0; axis--) key = 2 * key + ((offsets[axis] >> bit) & 1);
  return key;
}

/** Skilling's transform, after which interleaving the bits gives the distance along the Hilbert curve. */
function hilbert(offsets: readonly number[], bits: number): number {
  const x = offsets.toReversed();
  for (let q = 2 ** (bits - 1); q > 1; q >>= 1) {
    for (let i = 0; i < x.length; i++) {
      const swap = x[i] & q ? 0 : (x[0] ^ x[i]) & (q - 1);
      x[0] ^= x[i] & q ? q - 1 : swap;
      x[i] ^= swap;
    }
  }
  for (let i = 1; i < x.length; i++) x[i] ^= x[i - 1];
  let gray = 0;
  for (let q = 2 ** (bits - 1); q > 1; q >>= 1) if (x[x.length - 1] & q) gray ^= q - 1;
  return interleave(x.map((value) => value ^ gray).reverse(), bits);
}

/** The steps from the centre along a square spiral that sets out along the first axis and turns towards the second. */
function spiral(x: number, y: number): number {
  const ring = Math.max(Math.abs(x), Math.abs(y));
  const before = (2 * ring - 1) ** 2;
  if (ring === 0) return 0;
  if (x === ring && y > -ring) return before + y + ring - 1;
  if (y === ring) return before + 3 * ring - 1 - x;
  return x === -ring ? before + 5 * ring - 1 - y : before + 7 * ring - 1 + x;
}

/**
 * The key of a sequence type on a grid of these sizes. Morton, Hilbert and spiral orders run over a larger square and
 * skip the points that the grid lacks.
 */
export function sequenceKey(type: SequenceType, sizes: readonly number[], start: readonly number[]): SequenceKey {
  const linear = (offsets: readonly number[]) => offsets.reduceRight((key, value, i) => key * sizes[i] + value, 0);
  const bits = Math.max(1, Math.ceil(Math.log2(Math.max(...sizes))));
  if ((type === 'morton' || type === 'hilbert') && bits * sizes.length > 52)
    throw new UnsupportedError(`A grid of ${sizes.join('×')} is too long for the ${type} order.`);
  switch (type) {
    case 'linear':
      return linear;
    case 'boustrophedonic':
      return (offsets) =>
        offsets.reduceRight((key, value, i) => key * sizes[i] + (key % 2 === 1 ? sizes[i] - 1 - value : value), 0);
    case 'morton':
      return (offsets) => interleave(offsets, bits);
    // The curve's first step is along the fastest axis whatever its depth.
    case 'hilbert':
      return (offsets) =>
        hilbert(
          hilbert(
            offsets.map((_, i) => (i === 0 ? 1 : 0)),
            bits,
          ) === 1
            ? offsets
            : offsets.toReversed(),
          bits,
        );
    case 'cantor-diagonal': {
      const count = sizes.reduce((product, size) => product * size, 1);
      return (offsets) => {
        const diagonal = offsets.reduce((sum, value) => sum + value, 0);
        return diagonal * count + (diagonal % 2 === 1 ? linear(offsets) : count - 1 - linear(offsets));
      };
    }
    case 'spiral': {
      const perPlane = (2 * Math.max(...sizes) + 1) ** 2;
      return (offsets) =>
        (linear(offsets.map((value, i) => (i < 2 ? 0 : value))) / (sizes[0] * (sizes[1] ?? 1))) * perPlane +
        spiral(offsets[0] - start[0], (offsets[1] ?? 0) - (start[1] ?? 0));
    }
    default:
      throw new RangeError(`The sequence type "${type}" is not one of ${SEQUENCE_TYPES.join(', ')}.`);
  }
}
