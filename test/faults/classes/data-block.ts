import { cellsIn, positionOf, realAt, sizesOf, storedAt } from '../../../conformance/model/grid.js';
import { referenceFactory } from '../../../impl/index.js';
import { faultsOf } from '../fault.js';
import { cached, onGrid, orElse } from '../patch.js';

const { fault, convention } = faultsOf('data-block');

const KINDS = ['Byte', 'Short', 'Integer', 'Float', 'Double'];
const every = (verb) => KINDS.map((kind) => `${verb}-${kind.toLowerCase()}`).join(' ');
/** Grids in which each typed getter or setter is `replace(right, grid, coverage)`. */
const blocks = (verb, replace, kinds = KINDS) =>
  onGrid((coverage, grid) =>
    Object.fromEntries(
      kinds
        .map((kind) => `${verb}DataBlockAs${kind}`)
        .map((method) => [method, replace(coverage[method].bind(coverage), grid, coverage)]),
    ),
  );
const cutTo = ({ low, high }, range) => ({
  low: range.low.map((value, axis) => Math.max(value, low[axis])),
  high: range.high.map((value, axis) => Math.min(value, high[axis])),
});
/** Grids that pack in one way and say another. */
const packing = (changes) =>
  onGrid((_, grid) => {
    const other = referenceFactory.createGridCoverage({
      ...grid,
      gridPacking: { ...grid.gridPacking, ...changes(grid.gridPacking ?? {}) },
    });
    return { getPackedDataBlock: (range) => other.getPackedDataBlock(range) };
  });
const GRID = 'createGridCoverage';

export const dataBlockFaults = [
  fault(
    'a block comes band after band',
    every('get'),
    blocks(
      'get',
      (get, { bands }) =>
        (range) =>
          bands.flatMap((_, band) => [...get(range).filter((_, i) => i % bands.length === band)]),
    ),
  ),
  fault(
    'a block comes column after column',
    'get-double',
    blocks(
      'get',
      (_, grid) => (range) =>
        cellsIn(range)
          .sort((a, b) => a[0] - b[0])
          .flatMap((cell) => storedAt(grid, cell)),
    ),
  ),
  fault(
    'a block leaves out the high end of its range',
    'get-double',
    blocks(
      'get',
      (_, grid) =>
        ({ low, high }) =>
          cellsIn({ low, high: high.map((value) => value - 1) }).flatMap((cell) => storedAt(grid, cell)),
    ),
  ),
  fault(
    'a block always starts at the first cell',
    'get-double',
    blocks(
      'get',
      (get, { extent: { low } }) =>
        (range) =>
          get({ low, high: sizesOf({ extent: range }).map((size, axis) => low[axis] + size - 1) }),
    ),
  ),
  fault(
    'a block of a south-up grid is turned north up',
    'get-double',
    blocks(
      'get',
      (_, grid) => (range) =>
        cellsIn(range)
          .sort((a, b) => (grid.gridToCRS[1][1] > 0 ? b[1] - a[1] : 0))
          .flatMap((cell) => storedAt(grid, cell)),
    ),
  ),
  fault(
    'a block of shorts is unsigned',
    'get-short',
    blocks('get', (get) => (range) => Uint16Array.from(get(range)), ['Short']),
  ),
  convention(
    'a block of bytes wraps',
    'no-silent-narrowing',
    blocks('get', (_, __, coverage) => (range) => Uint8Array.from(coverage.getDataBlockAsDouble(range)), ['Byte']),
  ),
  convention(
    'a block of shorts wraps',
    'narrow-reads',
    blocks('get', (_, __, coverage) => (range) => Int16Array.from(coverage.getDataBlockAsDouble(range)), ['Short']),
  ),
  convention(
    'a block holds real values',
    'stored-samples',
    blocks('get', (get, grid) => (range, ...rest) => {
      const stored = get(range, ...rest);
      return grid.bands[0].scale ? cellsIn(range).flatMap((cell) => realAt(grid, cell)) : stored;
    }),
  ),
  convention(
    'a range beyond the grid is cut to it',
    'invalid-range',
    blocks(
      'get',
      (get, { extent }) =>
        (range) =>
          get(cutTo(extent, range)),
    ),
  ),
  convention(
    'the fractions of a range are cut',
    'malformed-range',
    blocks(
      'get',
      (get) =>
        ({ low, high }, ...rest) =>
          get({ low: low?.map(Math.floor), high: high?.map(Math.floor) }, ...rest),
    ),
  ),
  convention(
    'a write beyond the grid is cut to it',
    'invalid-write',
    blocks(
      'set',
      (set, { extent, bands }) =>
        (range, values) =>
          set(cutTo(extent, range), values.slice(0, cellsIn(cutTo(extent, range)).length * bands.length)),
    ),
  ),
  fault(
    'a block is cached, and a write does not clear it',
    'reads-see-writes',
    blocks('get', (get) =>
      cached(
        (range) => get(range),
        (range) => JSON.stringify(range),
      ),
    ),
  ),
  fault(
    'list is cached, and a write does not clear it',
    'reads-see-writes',
    onGrid((coverage) => ({ list: cached(() => [...coverage.list()]) })),
  ),
  fault(
    'evaluation is cached, and a write does not clear it',
    'set-double',
    onGrid((coverage) => ({ evaluateAsDouble: cached((position) => coverage.evaluateAsDouble(position), String) })),
  ),
  fault(
    'a write clears the cache of its first cell alone',
    'reads-see-writes',
    onGrid((coverage, grid) => {
      const results = new Map();
      return {
        evaluateAsDouble: cached((position) => coverage.evaluateAsDouble(position), String, results),
        setDataBlockAsDouble(range, values) {
          results.delete(String(positionOf(grid, range.low)));
          coverage.setDataBlockAsDouble(range, values);
        },
      };
    }),
  ),
  fault(
    'the block of a whole band is its storage',
    'blocks-are-copies',
    blocks(
      'get',
      (get, grid) => {
        const storage = grid.dataType === 'float64' && grid.bands.length === 1 ? get(grid.extent) : undefined;
        return (range) => (storage?.length === cellsIn(range).length ? storage : get(range));
      },
      ['Double'],
    ),
  ),
  fault(
    'blocks of one size share an array',
    'blocks-are-copies',
    blocks(
      'get',
      (get) => {
        const arrays = cached((length) => new Float64Array(length), Number);
        return (range) => get(range, arrays(get(range).length));
      },
      ['Double'],
    ),
  ),
  fault(
    'a block ignores where its destination starts',
    'destination',
    blocks(
      'get',
      (get) => (range, destination) => {
        if (!destination) return get(range);
        new Float64Array(destination.buffer).set(get(range));
        return destination;
      },
      ['Double'],
    ),
  ),
  fault(
    'a write takes its values band after band',
    every('set'),
    blocks(
      'set',
      (set, { bands: { length } }) =>
        (range, values) =>
          set(
            range,
            values.map((_, i) => values[(i % length) * (values.length / length) + Math.floor(i / length)]),
          ),
    ),
  ),
  fault(
    'a write skips zeros',
    'reads-see-writes',
    blocks(
      'set',
      (set, _, coverage) => (range, values) =>
        set(
          range,
          values.map((value, i) => value || coverage.getDataBlockAsDouble(range)[i]),
        ),
    ),
  ),
  convention(
    'a write wraps what does not fit',
    'no-silent-narrowing',
    blocks(
      'set',
      (set, { dataType }) =>
        (range, values) =>
          set(range, dataType === 'uint8' ? Uint8Array.from(values) : values),
    ),
  ),
  fault(
    'a short write is padded with 0',
    'too-few-values',
    blocks(
      'set',
      (set, _, coverage) => (range, values) =>
        set(
          range,
          coverage.getDataBlockAsDouble(range).map((_, i) => values[i] ?? 0),
        ),
    ),
  ),
  convention(
    'a refused write has changed the cells before the bad value',
    'all-or-nothing',
    blocks('set', (set, { bands: { length } }) => (range, values) => {
      try {
        set(range, values);
      } catch (error) {
        if (error.name !== 'InvalidRangeError')
          orElse(() => set({ low: range.low, high: range.low }, values.slice(0, length)));
        throw error;
      }
    }),
  ),
  fault(
    'a write to a read-only grid is dropped',
    'read-only',
    blocks('set', (set, { editable }) => (editable ? set : () => {})),
  ),
  fault(
    'true is written as 255',
    'booleans',
    onGrid((coverage) => ({
      setDataBlockAsBoolean: (range, values) =>
        coverage.setDataBlockAsByte(
          range,
          values.map((value) => 255 * value),
        ),
    })),
  ),
  fault(
    'packed blocks are always little-endian',
    'packed',
    packing(() => ({ byteInValuePacking: 'wkb-ndr' })),
  ),
  fault(
    'interleaving by line is band after band',
    'packed',
    packing(({ bandPacking }) => ({ bandPacking: bandPacking && 2 })),
  ),
  fault(
    'small samples always start at the high bit',
    'packed-bits',
    packing(() => ({ valueInBytePacking: 'hi-bit-first' })),
  ),
  fault(
    'a packed write is always little-endian',
    'set-packed',
    onGrid((coverage, grid) => ({
      setPackedDataBlock(range, bytes) {
        const other = referenceFactory.createGridCoverage({
          ...grid,
          gridPacking: { ...grid.gridPacking, byteInValuePacking: 'wkb-ndr' },
        });
        other.setPackedDataBlock(range, bytes);
        coverage.setDataBlockAsDouble(range, other.getDataBlockAsDouble(range));
      },
    })),
  ),
  fault(
    'an untiled grid has blocks of size 0',
    'optimal-sizes',
    onGrid((_, { tileSize, extent }) => ({ optimalDataBlockSizes: tileSize ?? extent.low.map(() => 0) })),
  ),
  convention(
    'the optimal block is a row',
    'optimal-is-a-tile',
    onGrid((_, grid) => ({ optimalDataBlockSizes: sizesOf(grid).fill(1, 1) })),
  ),
  convention(
    'an error about a range says no more than its name',
    'error-names-the-range',
    blocks('get', (get) => (...args) => {
      try {
        return get(...args);
      } catch (error) {
        throw Object.assign(new Error('Invalid range.'), { name: error.name });
      }
    }),
  ),
  convention(
    'a block of bytes beyond the grid is empty',
    'typed-invalid-range',
    onGrid((own) => ({ getDataBlockAsByte: (range) => orElse(() => own.getDataBlockAsByte(range), []) })),
  ),
  fault(
    'a refused write of bytes says nothing',
    'typed-writes',
    onGrid((own) => ({ setDataBlockAsByte: (...args) => orElse(() => own.setDataBlockAsByte(...args)) })),
  ),
  fault(
    'a write reads from the start of its buffer',
    'view-of-a-buffer',
    onGrid((own) => ({
      setDataBlockAsDouble: (range, values) =>
        own.setDataBlockAsDouble(range, values.buffer ? new Float64Array(values.buffer, 0, values.length) : values),
    })),
  ),
  fault(
    'evaluateInverse uses an index that was built once',
    'inverse-sees-writes',
    onGrid((_, grid) => ({ evaluateInverse: (record) => referenceFactory[GRID](grid).evaluateInverse(record) })),
  ),
  convention(
    'a negative sample is false',
    'nonzero-is-true',
    onGrid((own) => ({
      getDataBlockAsBoolean: (range) => Array.from(own.getDataBlockAsDouble(range), (sample) => sample > 0),
    })),
  ),
  fault(
    'a block has at most 65,535 samples',
    'large',
    onGrid((own) => ({ getDataBlockAsDouble: (...args) => own.getDataBlockAsDouble(...args).fill(0, 65_535) })),
  ),
  fault(
    'every block of bytes is the same array',
    'typed-reads',
    onGrid((own) => {
      const shared = new Uint8Array(4096);
      return {
        getDataBlockAsByte(range) {
          const block = own.getDataBlockAsByte(range);
          shared.set(block);
          return shared.subarray(0, block.length);
        },
      };
    }),
  ),
  convention(
    'a block of bytes refuses the greatest byte',
    'what-fits-is-read',
    onGrid((own) => ({
      getDataBlockAsByte(range, destination) {
        const block = own.getDataBlockAsByte(range, destination);
        if (block.includes(255) && own.getSampleDimension(0).sampleDimensionType.startsWith('real'))
          throw Object.assign(new Error('It does not fit.'), { name: 'CannotEvaluateError' });
        return block;
      },
    })),
  ),
];
