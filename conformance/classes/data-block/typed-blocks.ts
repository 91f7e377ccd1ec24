// The requirements of `data-block` that hold the narrower types to the rules of doubles.

import { gridWith, onlyIf } from '../../arbitraries/grids.js';
import { blockOf, cellsIn, mapSamples } from '../../model/grid.js';
import { expectError, expectNumbers, expectSame, ifImplemented } from '../../runner/expect.js';
import { NotImplemented, unsupportedUnless } from '../../runner/outcomes.js';
import type { Probe } from '../../runner/probe.js';
import { members, requirementsOf, since } from '../../runner/requirement.js';

const requirement = requirementsOf('data-block', 'createGridCoverage', 'readGeoTiff');

const KINDS = ['Byte', 'Short', 'Integer', 'Float'];
const named = (verb: string) => KINDS.map((kind) => `${verb}DataBlockAs${kind}`);
const covering = (verb: string) => members('GridCoverage', named(verb).join(' '));
const BYTES = { types: ['uint8'], sizes: [2, 3], tame: true } as const;

function methodsOf(coverage: Probe, verb: 'get' | 'set'): string[] {
  const methods = named(verb).filter((method) => coverage.has(method));
  if (methods.length === 0) throw new NotImplemented(named(verb)[0]);
  return methods;
}

export const typedBlockRequirements = [
  requirement({
    id: 'data-block/typed-reads',
    covers: covering('get'),
    statement: 'In every type, a block has the samples of a block of doubles, also after a later read.',
    given: (abilities) => gridWith({ ...BYTES, scaled: abilities.scaling })(abilities),
    effort: 0.2,
    async check({ grid: given }, factory) {
      // Whole real values that a byte holds, for a library whose blocks have those.
      const grid = factory.abilities.scaling ? mapSamples(given, Number, { scale: 2, offset: 1 }) : given;
      const [coverage, { low, high }] = [await factory.grid(grid), grid.extent];
      for (const method of methodsOf(coverage, 'get')) {
        const first = await coverage.call(method, { low, high: low });
        await coverage.call(method, { low: high, high });
        expectNumbers(
          first.numbers(),
          (await coverage.call('getDataBlockAsDouble', { low, high: low })).numbers(),
          `The first result of ${method}, after a second,`,
        );
      }
    },
  }),
  requirement({
    id: 'data-block/typed-writes',
    covers: covering('set'),
    statement: 'In every type, a write to a read-only coverage throws GridNotEditableError.',
    given: gridWith({ ...BYTES, features: ['editable'] }),
    effort: 0.1,
    async check({ grid, pick }, factory) {
      const [coverage, { low, high }] = [await factory.grid({ ...grid, editable: pick[0] % 2 === 1 }), grid.extent];
      unsupportedUnless(!(await coverage.get('dataEditable')), 'a coverage that is read-only');
      const values = new Array(cellsIn(grid.extent).length * grid.bands.length).fill(1);
      for (const method of methodsOf(coverage, 'set'))
        await expectError(coverage, method, [{ low, high }, values], 'GridNotEditableError');
    },
  }),
  since(
    2,
    requirement({
      id: 'data-block/typed-invalid-range',
      level: 'recommended',
      covers: [...covering('get'), ...covering('set')],
      statement: 'In every type, a read or a write beyond the grid throws InvalidRangeError.',
      given: gridWith(BYTES),
      effort: 0.1,
      async check({ grid, pick }, factory) {
        const [editable, { low, high }, axis] = [
          factory.abilities.features.includes('editable'),
          grid.extent,
          pick[0] % 2,
        ];
        const coverage = await factory.grid(editable && !factory.abilities.viaFiles ? { ...grid, editable } : grid);
        const range = { low, high: high.with(axis, high[axis] + 1) };
        for (const method of methodsOf(coverage, 'get'))
          await expectError(coverage, method, [range], 'InvalidRangeError');
        await ifImplemented(async () => {
          const values = new Array(cellsIn(range).length * grid.bands.length).fill(1);
          for (const method of (await coverage.get('dataEditable')) ? methodsOf(coverage, 'set') : [])
            await expectError(coverage, method, [range, values], 'InvalidRangeError');
        });
      },
    }),
  ),
  requirement({
    id: 'data-block/view-of-a-buffer',
    covers: ['GridCoverage.setDataBlockAsDouble'],
    statement: 'The values of a write may be a view into a larger buffer.',
    given: gridWith({ sizes: [1, 3], tame: true, features: ['editable'] }),
    effort: 0.1,
    async check({ grid }, factory) {
      const coverage = await factory.grid({ ...grid, editable: true });
      const values = blockOf(grid, grid.extent).reverse();
      await coverage.call(
        'setDataBlockAsDouble',
        grid.extent,
        Float64Array.from([120, 121, ...values, 122]).subarray(2, -1),
      );
      expectNumbers(
        (await coverage.call('getDataBlockAsDouble', grid.extent)).numbers(),
        values,
        'The whole grid afterwards',
      );
    },
  }),
  requirement({
    id: 'data-block/inverse-sees-writes',
    covers: ['GridCoverage.setDataBlockAsDouble', 'Coverage.evaluateInverse'],
    statement: 'evaluateInverse finds what was written since it was last called.',
    given: gridWith({ sizes: [1, 3], tame: true, bands: [1, 1], features: ['editable'] }),
    effort: 0.05,
    async check({ grid }, factory) {
      const [coverage, { low }] = [await factory.grid({ ...grid, editable: true }), grid.extent];
      const count = async () => (await (await coverage.call('evaluateInverse', { a: 120 })).items()).length;
      const before = await count();
      await coverage.call('setDataBlockAsDouble', { low, high: low }, [120]);
      expectSame([before, await count()], [0, 1], 'The number of cells found before and after');
    },
  }),
  requirement({
    id: 'data-block/nonzero-is-true',
    level: 'recommended',
    covers: ['GridCoverage.getDataBlockAsBoolean'],
    statement: 'As booleans, samples other than 0 are true whatever their sign, or are refused.',
    given: onlyIf(
      ({ dataTypes }) => dataTypes.includes('int16'),
      'int16',
      gridWith({ types: ['int16'], sizes: [2, 2], bands: [1, 1] }),
    ),
    effort: 0.03,
    async check({ grid }, factory) {
      const coverage = await factory.grid(mapSamples(grid, (_, i) => [-1, 0, 256, 2][i]));
      const { result } = await coverage.attempt('getDataBlockAsBoolean', grid.extent);
      if (result) expectSame(result.value, [true, false, true, true], 'The block');
    },
  }),
];
