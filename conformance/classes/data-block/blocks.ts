import fc from 'fast-check';
import {
  BYTE_IN_VALUE_PACKINGS,
  DATA_TYPES,
  type DataType,
  type GridDescription,
  type GridEnvelope,
  type GridPacking,
  VALUE_IN_BYTE_PACKINGS,
} from '../../../api/index.js';
import { cellFrom, gridWith, onlyIf, rangeFrom, vastGrids } from '../../arbitraries/grids.js';
import { malformedRanges } from '../../arbitraries/ranges.js';
import { awkwardSamples, between, oneOf } from '../../arbitraries/samples.js';
import { expectCells, expectOver } from '../../checks/grids.js';
import { expectPairs } from '../../checks/pairs.js';
import { blockOf, cellsIn, hasCell, indexIn, mapSamples, sizesOf, storedAt } from '../../model/grid.js';
import { encodeRow, packBits } from '../../model/tiff-codecs.js';
import { expectError, expectNumbers, expectSame, expectTrue, ifImplemented } from '../../runner/expect.js';
import { show } from '../../runner/literal.js';
import { NotImplemented } from '../../runner/outcomes.js';
import type { Probe } from '../../runner/probe.js';
import { members, nicety, requirementsOf, since } from '../../runner/requirement.js';

const requirement = requirementsOf('data-block', 'createGridCoverage', 'readGeoTiff');
const EDITABLE = { features: ['editable'], sizes: [1, 5] } as const;

/** For each kind of block, the stored types that widen to it, and those that it widens to. */
const KINDS: [string, readonly DataType[], DataType[]][] = [
  ['Byte', ['uint8'], ['uint8', 'int16', 'float32']],
  ['Short', ['uint8', 'int8', 'int16'], ['int16', 'int32']],
  ['Integer', ['uint8', 'int8', 'uint16', 'int16', 'int32'], ['int32', 'float64']],
  ['Float', ['int8', 'uint16', 'int16', 'float32'], ['float32', 'float64']],
  ['Double', DATA_TYPES, ['float64']],
];

/** The bytes of a block under a packing. All bands have the same width here. */
function packedBytes(
  grid: GridDescription,
  range: GridEnvelope,
  { byteInValuePacking, valueInBytePacking, bandPacking }: GridPacking,
): number[] {
  const cells = cellsIn(range);
  const length = sizesOf({ extent: range })
    .slice(0, bandPacking)
    .reduce((a, b) => a * b, 1);
  const runs =
    bandPacking === 0
      ? [blockOf(grid, range)]
      : Array.from({ length: cells.length / length }, (_, i) =>
          grid.bands.map((_, band) =>
            cells.slice(i * length, (i + 1) * length).map((cell) => storedAt(grid, cell)[band]),
          ),
        ).flat();
  const { bits } = grid.bands[0];
  return runs.flatMap((run) => {
    if (!bits) return encodeRow(run, grid.dataType, 1, { bigEndian: byteInValuePacking === 'wkb-xdr' });
    const groups = Array.from({ length: Math.ceil((run.length * bits) / 8) }, (_, i) =>
      Array.from({ length: 8 / bits }, (_, k) => run[(i * 8) / bits + k] ?? 0),
    );
    return groups.flatMap((group) =>
      packBits((valueInBytePacking === 'lo-bit-first' ? group.toReversed() : group).map((sample) => [sample, bits])),
    );
  });
}

const packings = () =>
  fc.record({
    byteInValuePacking: oneOf(BYTE_IN_VALUE_PACKINGS),
    valueInBytePacking: oneOf(VALUE_IN_BYTE_PACKINGS),
    bandPacking: between(0, 2),
  });

async function packingOf(coverage: Probe): Promise<GridPacking> {
  const packing = await coverage.at('gridPacking');
  const found = {
    byteInValuePacking: await packing.get('byteInValuePacking'),
    valueInBytePacking: await packing.get('valueInBytePacking'),
    bandPacking: await packing.get('bandPacking'),
  } as GridPacking;
  if (
    !BYTE_IN_VALUE_PACKINGS.includes(found.byteInValuePacking) ||
    !VALUE_IN_BYTE_PACKINGS.includes(found.valueInBytePacking) ||
    ![0, 1, 2].includes(found.bandPacking)
  )
    throw packing.nonsense('a grid packing');
  return found;
}

/** The range holds `written`'s samples, and the rest still holds the grid's. */
async function expectWritten(
  coverage: Probe,
  grid: GridDescription,
  written: GridDescription,
  range: GridEnvelope,
): Promise<void> {
  expectOver(
    grid,
    (await coverage.call('getDataBlockAsDouble', grid.extent)).numbers(),
    cellsIn(grid.extent).flatMap((cell) => storedAt(hasCell({ extent: range }, cell) ? written : grid, cell)),
    0,
    'The whole grid afterwards',
  );
}

export const blockRequirements = [
  ...KINDS.map(([kind, types]) =>
    requirement({
      id: `data-block/get-${kind.toLowerCase()}`,
      covers: [`GridCoverage.getDataBlockAs${kind}`],
      statement: `getDataBlockAs${kind} gives the samples of a range, both ends included: bands fastest, then the first axis.`,
      given: gridWith({ types, sizes: [1, 7], dimensions: [2, 2, 2, 3] }),
      effort: kind === 'Double' ? 2 : 0.4,
      async check({ grid, pick }, factory) {
        const range = rangeFrom(grid, pick);
        expectOver(
          { ...grid, extent: range },
          (await (await factory.grid(grid)).call(`getDataBlockAs${kind}`, range)).numbers(),
          blockOf(grid, range),
          0,
          `The block ${show(range)}`,
        );
      },
    }),
  ),
  ...KINDS.map(([kind, , types]) =>
    requirement({
      id: `data-block/set-${kind.toLowerCase()}`,
      covers: [`GridCoverage.setDataBlockAs${kind}`],
      statement: `setDataBlockAs${kind} changes its range and nothing else, and evaluation sees the change.`,
      given: gridWith({ ...EDITABLE, types, tame: true, dimensions: [2, 2, 2, 3] }),
      effort: 0.4,
      async check({ grid, pick }, factory) {
        const [range, written] = [
          rangeFrom(grid, pick),
          mapSamples(
            grid,
            (sample) =>
              (kind === 'Byte' ? 255 : -300) -
              Math.abs(Math.trunc(sample)) +
              (kind === 'Float' || kind === 'Double' ? 0.5 : 0),
          ),
        ];
        const coverage = await factory.grid({ ...grid, editable: true });
        await ifImplemented(() => expectCells(coverage, grid, factory.epsilon, [], [range.low]));
        await coverage.call(`setDataBlockAs${kind}`, range, blockOf(written, range));
        await ifImplemented(() => expectCells(coverage, written, factory.epsilon, [], [range.low]));
        await expectWritten(coverage, grid, written, range);
      },
    }),
  ),
  since(
    2,
    requirement({
      id: 'data-block/large',
      covers: ['GridCoverage.getDataBlockAsDouble'],
      statement: 'A block may have more samples than sixteen bits count, and may lie anywhere in a grid of many tiles.',
      given: vastGrids([300, 270]),
      effort: 0.01,
      async check({ grid }, factory) {
        const [coverage, { high }] = [await factory.grid(grid), grid.extent];
        const corner = { low: high.map((last) => last - 50), high };
        expectOver(
          { ...grid, extent: corner },
          (await coverage.call('getDataBlockAsDouble', corner)).numbers(),
          blockOf(grid, corner),
        );
        expectOver(
          grid,
          (await coverage.call('getDataBlockAsDouble', grid.extent)).numbers(),
          grid.bands[0].values as number[],
        );
      },
    }),
  ),
  requirement({
    id: 'data-block/booleans',
    covers: members('GridCoverage', 'getDataBlockAsBoolean setDataBlockAsBoolean'),
    statement: 'In a block of booleans, false is 0 and true is 1.',
    given: gridWith({ ...EDITABLE, types: ['uint8'] }),
    effort: 0.3,
    async check({ grid, pick }, factory) {
      const [range, written] = [rangeFrom(grid, pick), mapSamples(grid, (sample) => sample % 2)];
      const [coverage, booleans] = [
        await factory.grid({ ...grid, editable: true }),
        blockOf(written, range).map(Boolean),
      ];
      await coverage.call('setDataBlockAsBoolean', range, booleans);
      await expectWritten(coverage, grid, written, range);
      expectSame((await coverage.call('getDataBlockAsBoolean', range)).value, booleans, 'The block');
    },
  }),
  requirement({
    id: 'data-block/stored-samples',
    level: 'recommended',
    covers: ['GridCoverage.getDataBlockAsDouble'],
    statement: 'A block holds stored samples: no-data stays as it is, and no scale or offset is applied.',
    given: gridWith({ sizes: [1, 4], noData: true, scaled: true }),
    effort: 0.4,
    async check({ grid }, factory) {
      await expectWritten(await factory.grid(grid), grid, grid, grid.extent);
    },
  }),
  requirement({
    id: 'data-block/invalid-range',
    level: 'recommended',
    covers: ['GridCoverage.getDataBlockAsDouble'],
    statement: 'A range that reaches beyond the grid throws InvalidRangeError.',
    given: gridWith({ sizes: [2, 8] }, { axis: between(0, 1), fault: between(0, 1) }),
    effort: 0.5,
    async check({ grid, axis, fault }, factory) {
      const { low, high } = grid.extent;
      const range = [
        { low, high: high.with(axis, high[axis] + 1) },
        { low: low.with(axis, low[axis] - 1), high },
      ][fault];
      await expectError(await factory.grid(grid), 'getDataBlockAsDouble', [range], 'InvalidRangeError');
    },
  }),
  requirement({
    id: 'data-block/read-only',
    covers: members('GridCoverage', 'dataEditable setDataBlockAsDouble'),
    statement:
      'dataEditable tells the truth: where it is false, a write throws GridNotEditableError and changes nothing.',
    given: gridWith({ sizes: [1, 3], tame: true }, { editable: fc.boolean() }),
    effort: 0.3,
    async check({ grid, editable }, factory) {
      const coverage = await factory.grid({
        ...grid,
        editable: editable && factory.abilities.features.includes('editable'),
      });
      const [written, claimed] = [mapSamples(grid, () => 120), await coverage.get('dataEditable')];
      const args = [grid.extent, blockOf(written, grid.extent)];
      await (claimed
        ? coverage.call('setDataBlockAsDouble', ...args)
        : expectError(coverage, 'setDataBlockAsDouble', args, 'GridNotEditableError'));
      await expectWritten(coverage, grid, claimed ? written : grid, grid.extent);
    },
  }),
  requirement({
    id: 'data-block/too-few-values',
    covers: ['GridCoverage.setDataBlockAsDouble'],
    statement: 'Writing fewer values than a range needs throws.',
    given: gridWith({ ...EDITABLE, tame: true }),
    effort: 0.2,
    async check({ grid }, factory) {
      await expectError(await factory.grid({ ...grid, editable: true }), 'setDataBlockAsDouble', [
        grid.extent,
        blockOf(grid, grid.extent).slice(1),
      ]);
    },
  }),
  requirement({
    id: 'data-block/no-silent-narrowing',
    level: 'recommended',
    covers: members('GridCoverage', 'setDataBlockAsDouble getDataBlockAsByte'),
    statement: 'A value that does not fit, when written or when read as a narrower type, throws or is kept exactly.',
    given: gridWith({ ...EDITABLE, sizes: [1, 2], bands: [1, 1] }, { value: oneOf([4020, -1, 0.5, 70_000, 2 ** 31]) }),
    effort: 2,
    async check({ grid, value }, factory) {
      const [coverage, range] = [
        await factory.grid({ ...grid, editable: true }),
        { low: grid.extent.low, high: grid.extent.low },
      ];
      const { error } = await coverage.attempt('setDataBlockAsDouble', range, [value]);
      const expected = error ? blockOf(grid, range) : [value];
      expectNumbers(
        (await coverage.call('getDataBlockAsDouble', range)).numbers(),
        expected,
        `The cell after ${error ? 'a refused' : 'a'} write`,
      );
      const { result } = coverage.has('getDataBlockAsByte') ? await coverage.attempt('getDataBlockAsByte', range) : {};
      if (result) expectNumbers(result.numbers(), expected, 'The cell as a byte');
    },
  }),
  ...[false, true].map((small) =>
    requirement({
      id: `data-block/packed${small ? '-bits' : ''}`,
      covers: [
        ...members('GridCoverage', 'getPackedDataBlock gridPacking'),
        ...members('GridPacking', 'byteInValuePacking valueInBytePacking bandPacking'),
      ],
      statement: small
        ? 'Samples of 1, 2 and 4 bits share bytes in the order that gridPacking says, padded after each line or band.'
        : 'A packed block has the byte order and the interleave that gridPacking says.',
      given: gridWith(small ? { types: ['uint8'], features: ['bits'], sizes: [1, 7] } : { sizes: [1, 5] }, {
        packing: packings(),
        bits: oneOf([1, 2, 4] as const),
      }),
      effort: 1.2,
      async check({ grid: given, pick, packing, bits }, factory) {
        const [grid, range] = [
          small ? mapSamples(given, (sample) => sample % 2 ** bits, { bits }) : given,
          rangeFrom(given, pick),
        ];
        const coverage = await factory.grid({ ...grid, gridPacking: packing });
        const expected = packedBytes(grid, range, await packingOf(coverage));
        expectNumbers((await coverage.call('getPackedDataBlock', range)).numbers(), expected, 'The list of bytes');
      },
    }),
  ),
  requirement({
    id: 'data-block/set-packed',
    covers: ['GridCoverage.setPackedDataBlock'],
    statement: 'setPackedDataBlock reads its bytes as gridPacking says.',
    given: gridWith({ ...EDITABLE, tame: true }, { packing: packings() }),
    effort: 0.4,
    async check({ grid, pick, packing }, factory) {
      const [range, written] = [rangeFrom(grid, pick), mapSamples(grid, (sample) => sample + 2)];
      const coverage = await factory.grid({ ...grid, editable: true, gridPacking: packing });
      await coverage.call(
        'setPackedDataBlock',
        range,
        Uint8Array.from(packedBytes(written, range, await packingOf(coverage))),
      );
      await expectWritten(coverage, grid, written, range);
    },
  }),
  requirement({
    id: 'data-block/optimal-sizes',
    covers: ['GridCoverage.optimalDataBlockSizes'],
    statement: 'There is one optimal block size for each axis, and each is a whole number of 1 or more.',
    given: gridWith({ dimensions: [2, 3] }),
    effort: 0.2,
    async check({ grid }, factory) {
      const sizes = (await (await factory.grid(grid)).at('optimalDataBlockSizes')).numbers();
      expectTrue(
        sizes.length === grid.extent.low.length && sizes.every((size) => Number.isInteger(size) && size >= 1),
        'The optimal block sizes are wrong.',
        `${grid.extent.low.length} whole numbers`,
        sizes,
      );
    },
  }),
  requirement({
    id: 'data-block/optimal-is-a-tile',
    level: 'recommended',
    needs: ['createGridCoverage'],
    covers: ['GridCoverage.optimalDataBlockSizes'],
    statement: 'The optimal block of a tiled grid is a tile, cut to the grid.',
    given: gridWith({ sizes: [2, 5] }),
    effort: 0.1,
    async check({ grid, pick }, factory) {
      const tileSize = [1 + (pick[0] % 6), 2 + (pick[1] % 5)];
      expectNumbers(
        (await (await factory.grid({ ...grid, tileSize })).at('optimalDataBlockSizes')).numbers(),
        sizesOf(grid).map((size, axis) => Math.min(size, tileSize[axis])),
        'The optimal block size',
      );
    },
  }),
  requirement({
    id: 'data-block/error-names-the-range',
    level: 'recommended',
    covers: ['GridCoverage.getDataBlockAsDouble'],
    statement: 'The error for a range beyond the grid quotes the coordinates that were wrong.',
    given: gridWith({ sizes: [2, 3], modest: true }),
    effort: 0.05,
    async check({ grid }, factory) {
      const [low, high] = [
        [4711, 4712],
        [4713, 4714],
      ];
      const { error } = await (await factory.grid(grid)).attempt('getDataBlockAsDouble', { low, high });
      if (!error) throw new NotImplemented('An error for a range beyond the grid', true);
      const quoted = error.message?.match(/\d+/g)?.map(Number) ?? [];
      expectTrue(
        low.every((value) => quoted.includes(value)),
        'The error does not say where the range starts.',
        `a message with ${low.join(' and ')}`,
        error.message,
      );
    },
  }),
  requirement({
    id: 'data-block/malformed-range',
    level: 'recommended',
    covers: ['GridCoverage.getDataBlockAsDouble'],
    statement: 'A range of fractions, with its ends swapped or with another number of axes, throws InvalidRangeError.',
    given: gridWith({ sizes: [2, 3] }),
    effort: 0.05,
    async check({ grid }, factory) {
      const { low, high } = grid.extent;
      const [coverage, first] = [await factory.grid(grid), low.slice(0, 1)];
      const swapped = [0, 1].map((axis) => ({ low: low.with(axis, high[axis]), high: high.with(axis, low[axis]) }));
      for (const range of [...malformedRanges(grid), ...swapped, { low: first, high: first }, {}])
        await expectError(coverage, 'getDataBlockAsDouble', [range], 'InvalidRangeError');
    },
  }),
  requirement({
    id: 'data-block/invalid-write',
    level: 'recommended',
    covers: ['GridCoverage.setDataBlockAsDouble'],
    statement: 'A write that reaches beyond the grid throws InvalidRangeError.',
    given: gridWith({ ...EDITABLE, tame: true }, { axis: between(0, 1), before: fc.boolean() }),
    effort: 0.15,
    async check({ grid, axis, before }, factory) {
      const { low, high } = grid.extent;
      const range = before
        ? { low: low.with(axis, low[axis] - 1), high }
        : { low, high: high.with(axis, high[axis] + 1) };
      await expectError(
        await factory.grid({ ...grid, editable: true }),
        'setDataBlockAsDouble',
        [range, blockOf(grid, range).fill(1)],
        'InvalidRangeError',
      );
    },
  }),
  requirement({
    id: 'data-block/all-or-nothing',
    level: 'recommended',
    covers: ['GridCoverage.setDataBlockAsDouble'],
    statement: 'A write with one value that does not fit changes nothing.',
    given: gridWith({ ...EDITABLE, sizes: [2, 4], types: ['uint8', 'int16'], tame: true, dimensions: [2, 3] }),
    effort: 0.1,
    async check({ grid }, factory) {
      const coverage = await factory.grid({ ...grid, editable: true });
      await expectError(coverage, 'setDataBlockAsDouble', [
        grid.extent,
        blockOf(grid, grid.extent).fill(120).with(-1, 70_000),
      ]);
      await expectWritten(coverage, grid, grid, grid.extent);
    },
  }),
  requirement({
    id: 'data-block/narrow-reads',
    level: 'recommended',
    covers: members('GridCoverage', 'getDataBlockAsByte getDataBlockAsShort getDataBlockAsInteger getDataBlockAsFloat'),
    statement: 'A block of a narrower type has the exact samples, or throws.',
    given: gridWith({ sizes: [4, 4], bands: [1, 1] }),
    effort: 0.3,
    async check({ grid: ordinary }, factory) {
      const samples = awkwardSamples(ordinary.dataType, factory.abilities.precision === 'float32');
      const grid = mapSamples(ordinary, (_, i) => samples[i % samples.length]);
      const coverage = await factory.grid(grid);
      const methods = KINDS.slice(0, -1)
        .map(([kind]) => `getDataBlockAs${kind}`)
        .filter((method) => coverage.has(method));
      for (const method of methods.length > 0 ? methods : ['getDataBlockAsInteger']) {
        for (const cell of cellsIn(grid.extent).slice(0, samples.length)) {
          const { result } = await coverage.attempt(method, { low: cell, high: cell });
          if (result) expectNumbers(result.numbers(), storedAt(grid, cell), `${method} of cell (${cell})`);
        }
      }
    },
  }),
  requirement({
    id: 'data-block/reads-see-writes',
    covers: members('GridCoverage', 'setDataBlockAsDouble getDataBlockAsDouble'),
    statement: 'Every way of reading sees a write, zeros included, whatever it read before.',
    given: gridWith({ ...EDITABLE, sizes: [2, 4], tame: true, bands: [1, 2] }),
    effort: 0.3,
    async check({ grid, pick }, factory) {
      const [range, cells] = [{ low: cellFrom(grid, pick), high: grid.extent.high }, cellsIn(grid.extent)];
      const written = mapSamples(grid, (sample, i) => (hasCell({ extent: range }, cells[i]) ? (i % 2) * 120 : sample));
      const coverage = await factory.grid({ ...grid, editable: true });
      for (const now of [grid, written]) {
        if (now === written) await coverage.call('setDataBlockAsDouble', range, blockOf(written, range));
        await ifImplemented(() =>
          expectCells(coverage, now, factory.epsilon, [], [[...range.high], range.low, [...range.high]]),
        );
        await ifImplemented(async () => expectPairs(await coverage.call('list'), now, cells, factory.epsilon));
        await expectWritten(coverage, now, now, range);
      }
    },
  }),
  requirement({
    id: 'data-block/blocks-are-copies',
    covers: ['GridCoverage.getDataBlockAsDouble'],
    statement:
      "A block is the caller's: a later read does not change it, and changing it does not change the coverage.",
    // Where the types agree and there is one band, a library could hand out its own storage.
    given: (abilities) =>
      gridWith({
        sizes: [2, 4],
        tame: true,
        bands: [1, 1],
        types: abilities.dataTypes.includes('float64') ? ['float64'] : DATA_TYPES,
      })(abilities),
    effort: 0.15,
    async check({ grid }, factory) {
      const [coverage, { low, high }] = [await factory.grid(grid), grid.extent];
      for (const range of [{ low, high: low }, { low, high: [high[0], low[1]] }, grid.extent]) {
        const kept = await coverage.call('getDataBlockAsDouble', range);
        await coverage.call('getDataBlockAsDouble', { low: high, high });
        expectNumbers(kept.numbers(), blockOf(grid, range), 'The first block, after a second read,');
        Reflect.set(kept.value as number[], 0, 0);
        await expectWritten(coverage, grid, grid, range);
      }
    },
  }),
  requirement({
    id: 'data-block/destination',
    covers: ['GridCoverage.getDataBlockAsDouble'],
    statement:
      'If an array that the caller passes is used at all, it is filled from its own start, and nothing around it changes.',
    given: onlyIf(({ destinations }) => destinations, 'destination arrays', gridWith({ sizes: [1, 3], tame: true })),
    effort: 0.1,
    async check({ grid, pick }, factory) {
      const range = rangeFrom(grid, pick);
      const buffer = new Float64Array(blockOf(grid, range).length + 2).fill(-777);
      await (await factory.grid(grid)).call('getDataBlockAsDouble', range, buffer.subarray(1));
      if (buffer.every((value) => value === -777))
        throw new NotImplemented('The destination of getDataBlockAsDouble', true);
      expectNumbers([...buffer], [-777, ...blockOf(grid, range), -777], 'The buffer around the destination');
    },
  }),
  since(
    2,
    requirement({
      id: 'data-block/every-write-is-seen',
      covers: members(
        'GridCoverage',
        'setPackedDataBlock setDataBlockAsBoolean setDataBlockAsByte setDataBlockAsShort setDataBlockAsInteger setDataBlockAsFloat',
      ),
      statement: 'Each way of writing is seen by each way of reading, also in a cell that was read just before.',
      given: gridWith(
        { ...EDITABLE, sizes: [2, 3], tame: true, bands: [1, 2], modest: true },
        { kind: oneOf(['Packed', 'Boolean', ...KINDS.map(([kind]) => kind)]) },
      ),
      effort: 0.5,
      async check({ grid, pick, kind }, factory) {
        const [cell, coverage] = [cellFrom(grid, pick), await factory.grid({ ...grid, editable: true })];
        const [range, index] = [{ low: cell, high: cell }, indexIn(grid, cell)];
        const written = mapSamples(grid, (sample, i) => (i === index ? Number(sample !== 1) : sample));
        const values = blockOf(written, range);
        for (const now of [grid, written]) {
          if (now === written && kind === 'Packed')
            await coverage.call(
              'setPackedDataBlock',
              range,
              Uint8Array.from(packedBytes(written, range, await packingOf(coverage))),
            );
          else if (now === written)
            await coverage.call(`setDataBlockAs${kind}`, range, kind === 'Boolean' ? values.map(Boolean) : values);
          await ifImplemented(() => expectCells(coverage, now, factory.epsilon, [], [cell]));
          await ifImplemented(async () =>
            expectNumbers(
              (await coverage.call('getPackedDataBlock', range)).numbers(),
              packedBytes(now, range, await packingOf(coverage)),
              'The list of bytes',
            ),
          );
          await expectWritten(coverage, now, now, range);
        }
      },
    }),
  ),
  nicety(
    requirement({
      id: 'data-block/every-write-is-checked',
      covers: members(
        'GridCoverage',
        'setPackedDataBlock setDataBlockAsBoolean setDataBlockAsByte setDataBlockAsShort setDataBlockAsInteger setDataBlockAsFloat',
      ),
      statement:
        'Each way of writing refuses too few values, or one that the stored type cannot hold, and then writes nothing.',
      given: gridWith(
        { ...EDITABLE, sizes: [2, 2], tame: true, types: ['int8'] },
        { kind: oneOf(['Packed', 'Boolean', ...KINDS.map(([kind]) => kind)]) },
      ),
      effort: 0.25,
      async check({ grid, kind }, factory) {
        const [coverage, zeros] = [await factory.grid({ ...grid, editable: true }), blockOf(grid, grid.extent).fill(0)];
        const few = { Packed: Uint8Array.from(zeros.slice(1)), Boolean: zeros.slice(1).map(Boolean) }[kind];
        for (const values of few ? [few] : [zeros.slice(1), zeros.with(-1, 200)])
          await expectError(coverage, kind === 'Packed' ? 'setPackedDataBlock' : `setDataBlockAs${kind}`, [
            grid.extent,
            values,
          ]);
        await expectWritten(coverage, grid, grid, grid.extent);
      },
    }),
  ),
  nicety(
    requirement({
      id: 'data-block/what-fits-is-read',
      covers: members(
        'GridCoverage',
        'getDataBlockAsByte getDataBlockAsShort getDataBlockAsInteger getDataBlockAsFloat',
      ),
      statement:
        'A block of a narrower type is given when its samples fit: up to the limits of that type, and NaN and infinity for floats.',
      given: gridWith(
        { sizes: [2, 2], bands: [1, 1], types: ['float64', 'float32'] },
        { kind: oneOf(['Byte', 'Short', 'Integer', 'Float'] as const) },
      ),
      effort: 0.15,
      async check({ grid: given, kind }, factory) {
        const samples = {
          Byte: [0, 255, 1, 128],
          Short: [-32_768, 32_767, 0, -1],
          Integer: [-(2 ** 31), 2 ** 24, 0, -1],
          Float: [Number.NaN, -Infinity, 0.5, 2 ** 100],
        }[kind];
        const grid = mapSamples(given, (_, i) => samples[i % 4]);
        const block = await (await factory.grid(grid)).call(`getDataBlockAs${kind}`, grid.extent);
        expectNumbers(block.numbers(), blockOf(grid, grid.extent), 'The block');
      },
    }),
  ),
];
