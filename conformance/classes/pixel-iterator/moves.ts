// The requirements of `pixel-iterator` on moving about and on writing.

import fc from 'fast-check';
import type { Geometry, ImageDescription } from '../../../api/index.js';
import { images, pixelsOf } from '../../arbitraries/images.js';
import { between, LIMITS_OF } from '../../arbitraries/samples.js';
import { cellsIn } from '../../model/grid.js';
import { expectError, expectNumbers, expectSame, ifImplemented } from '../../runner/expect.js';
import { unsupportedUnless } from '../../runner/outcomes.js';
import { members, nicety, ruling, since } from '../../runner/requirement.js';
import { current, expectScan, openIterator, optionsOf, ownImages, requirement, scanOf } from './scans.js';

/** @param beyond - Whether a move may leave the scan. */
const jumps = (id: string, statement: string, beyond: boolean) =>
  requirement({
    id: `pixel-iterator/${id}`,
    covers: members('PixelIterator', 'move linearPosition size'),
    statement,
    given: (abilities) =>
      fc
        .tuple(images(abilities), fc.array(between(-12, 20), { minLength: 1, maxLength: 8 }))
        .map(([given, moves]) => ({ ...given, moves })),
    async check({ image, pick, moves }, factory) {
      const options = optionsOf(pick[0] % 2 ? ['flow', 'steps'] : ['flow', 'area', 'bands'], image, pick);
      const [iterator, scan] = [await openIterator(factory, image, options), scanOf(image, options)];
      expectSame(
        [await iterator.get('size'), await iterator.get('linearPosition')],
        [scan.length, -1],
        'The size and the first linear position',
      );
      let position = -1;
      for (const wanted of moves) {
        const far = wanted * Math.ceil(scan.length / 200);
        const count =
          beyond || factory.abilities.edition < 2
            ? far
            : Math.max(0, Math.min(scan.length - 1, position + far)) - position;
        position = Math.max(-1, Math.min(scan.length, position + count));
        expectSame((await iterator.call('move', count)).value, position in scan, `The result of moving by ${count}`);
        expectSame(await iterator.get('linearPosition'), position, 'linearPosition');
        if (position in scan)
          expectNumbers(await current(iterator), scan[position], `The x, y, band and value at ${position}`);
      }
      if (position < scan.length) await expectScan(iterator, scan.slice(position + 1));
    },
  });

/** Points on the pixels of one colour of a chessboard. */
const everyOther = (image: ImageDescription): Geometry => ({
  type: 'MultiPoint',
  coordinates: cellsIn(pixelsOf(image).extent).filter(([x, y]) => (x + y) % 2 === 0),
});

export const moveRequirements = [
  since(
    2,
    requirement({
      id: 'pixel-iterator/long-jumps',
      covers: members('PixelIterator', 'move linearPosition size'),
      statement: 'Moves and positions hold in a scan of more samples than sixteen bits count.',
      given: (abilities) => images({ ...abilities, large: false }),
      effort: 0.02,
      async check({ image: small, pick }, factory) {
        const [width, height] = [
          [300, 270],
          [65_600, 1],
          [1, 65_600],
        ][pick[0] % 3];
        const values = Array.from({ length: width * height }, (_, i) => 1 + (i % 113));
        const iterator = await openIterator(
          factory,
          { ...small, width, height, tileWidth: 256, tileHeight: 128, bands: [values] },
          {},
        );
        let position = -1;
        for (const to of [32_768, 65_535, 65_536, 255, values.length - 1]) {
          await iterator.call('move', to - position);
          position = to;
          expectNumbers(
            await current(iterator),
            [small.minX + (to % width), small.minY + Math.floor(to / width), 0, values[to]],
            `The x, y, band and value at ${to}`,
          );
        }
        expectSame(
          [await iterator.get('linearPosition'), await iterator.get('size')],
          [position, values.length],
          'linearPosition and size',
        );
      },
    }),
  ),
  jumps(
    'jumps',
    'Moving by n, forwards or back, lands where n single steps would, and linearPosition counts them.',
    false,
  ),
  since(
    2,
    ruling(
      jumps(
        'jumps-beyond',
        'A move that leaves the scan gives false, and stops just before the first sample or just after the last.',
        true,
      ),
    ),
  ),
  since(
    2,
    requirement({
      id: 'pixel-iterator/stays-at-the-end',
      level: 'recommended',
      mayThrow: true,
      covers: ['PixelIterator.next'],
      statement: 'Once next() has given false, it gives false again.',
      given: images,
      effort: 0.1,
      async check({ image, pick }, factory) {
        const options = optionsOf(['area'], image, pick);
        const iterator = await openIterator(factory, image, options);
        for (let i = scanOf(image, options).length; i >= 0; i--) await iterator.call('next');
        expectSame((await iterator.call('next')).value, false, 'next() after the end');
      },
    }),
  ),
  since(
    2,
    requirement({
      id: 'pixel-iterator/any-sequence',
      covers: members('PixelIterator', 'next move rewind setSample linearPosition'),
      statement:
        'After any sequence of steps, moves, rewinds and writes, an iterator is where its scan says, under any options.',
      given: (abilities) =>
        fc
          .tuple(images(abilities), fc.array(between(-8, 24), { minLength: 2, maxLength: 14 }))
          .map(([given, actions]) => ({ ...given, actions })),
      effort: 1.2,
      async check({ image, pick, actions }, factory) {
        const options = optionsOf(
          (['flow', 'area', 'steps', 'bands'] as const).filter((_, i) => pick[i] % 3 > 0),
          image,
          pick,
        );
        const selection = factory.abilities.selections && pick[4] % 3 === 2 ? everyOther(image) : undefined;
        const scan = scanOf(image, options).filter(([x, y]) => !selection || (x + y) % 2 === 0);
        unsupportedUnless(scan.length > 0, 'a sample to visit');
        const iterator = await openIterator(factory, image, { ...options, selection });
        let position = -1;
        for (const action of actions) {
          const step = async (method: string, to: number, ...args: number[]) => {
            await iterator.call(method, ...args);
            position = to;
          };
          await ifImplemented(async () => {
            const to = Math.max(0, Math.min(scan.length - 1, position + action));
            if (action < 9) await step('move', to, to - position);
            else if (action < 19 && position + 1 < scan.length) await step('next', position + 1);
            else if (action < 22 || position < 0 || !factory.has('createImage')) await step('rewind', -1);
            else {
              await step('setSample', position, 100 + action);
              scan[position] = scan[position].with(3, 100 + action);
            }
          });
          if (position >= 0)
            expectNumbers(await current(iterator), scan[position], `The x, y, band and value at ${position}`);
        }
        await expectScan(iterator, scan.slice(position + 1));
      },
    }),
  ),
  requirement({
    id: 'pixel-iterator/rewind',
    covers: ['PixelIterator.rewind'],
    statement: 'After rewind, the scan starts again from before the first sample.',
    given: images,
    effort: 0.3,
    async check({ image, pick }, factory) {
      const options = optionsOf(['area'], image, pick);
      const iterator = await openIterator(factory, image, options);
      for (let i = 0; i <= pick[2]; i++) if (!(await iterator.call('next')).value) break;
      for (const _ of ['from anywhere', 'from the end']) {
        await iterator.call('rewind');
        await expectScan(iterator, scanOf(image, options));
      }
    },
  }),
  requirement({
    id: 'pixel-iterator/write',
    covers: ['PixelIterator.setSample'],
    statement: 'setSample changes the current sample of the image, and no other.',
    given: ownImages,
    effort: 0.4,
    async check({ image, pick }, factory) {
      const [options, made] = [optionsOf(['area', 'bands', 'flow'], image, pick), await factory.image(image)];
      const iterator = await factory.call('createPixelIterator', made, options);
      const steps = scanOf(image, options).slice(0, 1 + (pick[2] % 5));
      for (const _ of steps) await iterator.call('next');
      await iterator.call('setSample', 120);
      const [x, y, z] = steps[steps.length - 1];
      expectNumbers(await current(iterator), [x, y, z, 120], 'The sample after the write');
      await expectScan(
        await factory.call('createPixelIterator', made, {}),
        scanOf(image, {}).map((step) =>
          String(step.slice(0, 3)) === String([x, y, options.sourceBands?.[z]]) ? step.with(3, 120) : step,
        ),
      );
    },
  }),
  requirement({
    id: 'pixel-iterator/independent',
    covers: members('PixelIterator', 'next sampleDouble'),
    statement: 'Two iterators on one image do not move each other.',
    given: images,
    effort: 0.2,
    async check({ image, pick }, factory) {
      const [made, options] = [await factory.image(image), optionsOf(['flow'], image, pick)];
      const first = await factory.call('createPixelIterator', made, {});
      await first.call('next');
      await expectScan(await factory.call('createPixelIterator', made, options), scanOf(image, options));
      expectNumbers(await current(first), scanOf(image, {})[0], 'The x, y, band and value of the first iterator');
      await expectScan(first, scanOf(image, {}).slice(1));
    },
  }),
  requirement({
    id: 'pixel-iterator/sees-writes',
    covers: members('PixelIterator', 'setSample sampleDouble'),
    statement: 'An iterator reads what another has written since it was made, and scans on after a write of its own.',
    given: ownImages,
    effort: 0.3,
    async check({ image, pick }, factory) {
      const [made, options] = [await factory.image(image), optionsOf(['flow'], image, pick)];
      const [reader, writer] = [
        await factory.call('createPixelIterator', made, options),
        await factory.call('createPixelIterator', made, options),
      ];
      const scan = scanOf(image, options).map((step, i) => (i < 5 ? step.with(3, 120 + i) : step));
      await reader.call('next');
      await current(reader);
      for (const [, , , value] of scan.slice(0, 5)) {
        await writer.call('next');
        await writer.call('setSample', value);
      }
      expectNumbers(await current(reader), scan[0], 'The x, y, band and value after the write');
      await expectScan(reader, scan.slice(1));
      await expectScan(writer, scan.slice(5));
    },
  }),
  nicety(
    requirement({
      id: 'pixel-iterator/write-what-fits',
      covers: ['PixelIterator.setSample'],
      statement: "setSample refuses a value that the image's type cannot hold, and keeps each that it can exactly.",
      given: ownImages,
      effort: 0.3,
      async check({ image }, factory) {
        const [iterator, [least, greatest]] = [await openIterator(factory, image, {}), LIMITS_OF[image.dataType]];
        const float = image.dataType.startsWith('float');
        await iterator.call('next');
        for (const value of [least, greatest, float ? Number.NaN : 0]) {
          await iterator.call('setSample', value);
          expectSame(await iterator.get('sampleDouble'), value, 'The sample after the write');
        }
        for (const value of float ? [] : [least - 1, greatest + 1, 1.5, Number.NaN])
          await expectError(iterator, 'setSample', [value]);
      },
    }),
  ),
];
