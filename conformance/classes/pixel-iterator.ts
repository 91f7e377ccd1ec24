import fc from 'fast-check';
import { FLOWS, type Geometry, type ImageDescription, type PixelIteratorOptions } from '../../api/index.js';
import { onlyIf, rangeFrom } from '../arbitraries/grids.js';
import { asRectangle, images, pixelAt, pixelsOf } from '../arbitraries/images.js';
import { between } from '../arbitraries/samples.js';
import { cellsIn } from '../model/grid.js';
import { boxRing, inRing } from '../model/plane.js';
import { expectError, expectNumbers, expectSame, expectTrue } from '../runner/expect.js';
import { Mismatch } from '../runner/outcomes.js';
import type { Probe } from '../runner/probe.js';
import { members, requirementsOf } from '../runner/requirement.js';
import type { Subject } from '../runner/subject.js';

const requirement = requirementsOf('pixel-iterator', 'createPixelIterator');

/** The x, y, band and sample of each step of a scan, by sorting all that it takes in. */
function scanOf(
  image: ImageDescription,
  {
    subArea,
    xSubsampling = 1,
    ySubsampling = 1,
    sourceBands = [...image.bands.keys()],
    flow = 'zxy',
  }: PixelIteratorOptions,
): number[][] {
  const pixels = cellsIn(pixelsOf(image).extent).filter(
    ([x, y]) =>
      !subArea || (x >= subArea.x && y >= subArea.y && x < subArea.x + subArea.width && y < subArea.y + subArea.height),
  );
  const steps = pixels
    .filter(([x, y]) => (x - pixels[0][0]) % xSubsampling === 0 && (y - pixels[0][1]) % ySubsampling === 0)
    .flatMap(([x, y]) => sourceBands.map((band, z) => [x, y, z, pixelAt(image, x, y, band)]));
  const [c, b, a] = [...flow].map((axis) => 'xyz'.indexOf(axis));
  return steps.sort((p, q) => p[a] - q[a] || p[b] - q[b] || p[c] - q[c]);
}

const openIterator = async (factory: Subject, image: ImageDescription, options: PixelIteratorOptions) =>
  factory.call('createPixelIterator', await factory.call('createImage', image), options);

const current = async (iterator: Probe) =>
  [
    await iterator.get('x'),
    await iterator.get('y'),
    await iterator.get('band'),
    await iterator.get('sampleDouble'),
  ] as number[];

async function expectScan(iterator: Probe, expected: readonly number[][]): Promise<void> {
  for (const [i, step] of expected.entries()) {
    expectTrue(
      (await iterator.call('next')).value === true,
      `next() did not give true before sample ${i} of ${expected.length}.`,
    );
    expectNumbers(await current(iterator), step, `The x, y, band and value of sample ${i}`);
  }
  for (const when of ['at', 'after']) expectSame((await iterator.call('next')).value, false, `next() ${when} the end`);
}

/** Whether reading a property throws. */
const refuses = (iterator: Probe, name: string) =>
  iterator.get(name).then(
    () => false,
    (error) => (error instanceof Mismatch ? true : Promise.reject(error)),
  );

/** Each option, from the numbers of a case. */
const OPTIONS = {
  area: (image: ImageDescription, pick: number[]) => ({ subArea: asRectangle(rangeFrom(pixelsOf(image), pick)) }),
  beyond: ({ minX, minY }: ImageDescription, pick: number[]) => ({
    subArea: {
      x: minX + (pick[0] % 7) - 3,
      y: minY + (pick[1] % 6) - 3,
      width: 1 + (pick[3] % 12),
      height: 1 + (pick[4] % 12),
    },
  }),
  steps: (_: ImageDescription, pick: number[]) => ({
    xSubsampling: 1 + (pick[2] % 3),
    ySubsampling: 1 + (pick[5] % 4),
  }),
  bands: ({ bands }: ImageDescription, pick: number[]) => ({
    sourceBands: [...bands.keys()]
      .map((band) => (band + pick[2]) % bands.length)
      .reverse()
      .slice(0, 1 + (pick[5] % bands.length)),
  }),
  repeats: ({ bands }: ImageDescription, pick: number[]) => ({
    sourceBands: pick.slice(0, 1 + (pick[4] % 3)).map((value) => value % bands.length),
  }),
  flow: (_: ImageDescription, pick: number[]) => ({ flow: FLOWS[(pick[2] + pick[5]) % 6] }),
};
type OptionName = keyof typeof OPTIONS;

const optionsOf = (names: OptionName[], image: ImageDescription, pick: number[]): PixelIteratorOptions =>
  Object.assign({}, ...names.map((name) => OPTIONS[name](image, pick)));

const scans = (id: string, effort: number, statement: string, ...names: OptionName[]) =>
  requirement({
    id: `pixel-iterator/${id}`,
    covers: members('PixelIterator', 'next x y band sampleDouble'),
    statement,
    given: images,
    effort,
    async check({ image, pick }, factory) {
      await expectScan(
        await openIterator(factory, image, optionsOf(names, image, pick)),
        scanOf(image, optionsOf(names, image, pick)),
      );
    },
  });

/** A requirement on a geometry that selects pixels. `draw` gives it, and which pixels it takes, counted from the image's first. */
const selects = (
  id: string,
  statement: string,
  draw: (pick: number[], place: (point: number[]) => number[]) => [Geometry, (pixel: number[]) => boolean],
) =>
  requirement({
    id: `pixel-iterator/${id}`,
    covers: members('PixelIterator', 'next x y band sampleDouble size'),
    statement,
    given: onlyIf(({ selections }) => selections, 'selections', images),
    effort: 1,
    async check({ image, pick }, factory) {
      const options = optionsOf(pick[4] % 3 === 2 ? ['flow', 'steps'] : ['flow'], image, pick);
      const [selection, takes] = draw(pick, ([x, y]) => [image.minX + x, image.minY + y]);
      const scan = scanOf(image, options).filter(([x, y]) => takes([x - image.minX, y - image.minY]));
      const iterator = await openIterator(factory, image, { ...options, selection });
      await expectScan(iterator, scan);
      const { value: size } = await iterator.maybe('size');
      if (size !== undefined) expectSame(size, scan.length, 'The size');
    },
  });

export const pixelIteratorRequirements = [
  scans(
    'order',
    0.8,
    'An iterator starts before the first sample, and visits bands, then columns, then rows, as if the image were untiled.',
  ),
  scans('sub-area', 0.4, "A sub-area limits the scan, and x and y stay the image's own.", 'area'),
  scans(
    'sub-area-beyond',
    0.4,
    'A sub-area is cut to the image, and one outside it leaves nothing to visit.',
    'beyond',
  ),
  scans('subsampling', 2, 'Subsampling steps from the first column and row of the area.', 'beyond', 'steps'),
  scans(
    'band-selection',
    0.4,
    'Selected bands are visited in the order given, and band is an index into them.',
    'bands',
  ),
  scans('flows', 0.8, 'Each of the six flows runs its first axis fastest.', 'flow'),
  scans(
    'all-options',
    1,
    'A sub-area, subsampling, a flow and any list of bands hold together.',
    'beyond',
    'steps',
    'repeats',
    'flow',
  ),
  requirement({
    id: 'pixel-iterator/box',
    covers: members('PixelIterator', 'next x y band sampleDouble'),
    statement: 'A box limits the columns, the rows and, with a third axis, the bands. Both of its ends are included.',
    given: onlyIf(({ selections }) => selections, 'selections', images),
    effort: 0.6,
    async check({ image, pick }, factory) {
      const { low, high } = rangeFrom(pixelsOf(image), pick);
      const [first, last] = [pick[2], pick[5]].map((value) => value % image.bands.length).sort();
      const [box, sourceBands] =
        pick[4] % 3 === 2
          ? [{ low, high }, undefined]
          : [{ low: [...low, first], high: [...high, last] }, [...image.bands.keys()].slice(first, last + 1)];
      await expectScan(
        await openIterator(factory, image, { box }),
        scanOf(image, { subArea: asRectangle(box), sourceBands }),
      );
    },
  }),
  selects(
    'polygon',
    'A polygon selects the pixels whose centres it holds, and none in its holes, in any flow.',
    (pick, place) => {
      // No edge, the slanted one included, passes through a centre.
      const reach = 2 + (pick[0] % 11);
      const [left, top] = [(pick[1] % 3) - 1.25, (pick[3] % 2) - 1.25];
      const outer = [
        [left, top],
        [left + reach, top],
        [left, top + reach],
        [left, top],
      ];
      const holes = reach > 6 ? [boxRing(left + 2, top + 2, 1, 1 + (pick[2] % 2))] : [];
      return [
        { type: 'Polygon', coordinates: [outer, ...holes].map((ring) => ring.map(place)) },
        (pixel) => inRing(outer, pixel) && !holes.some((hole) => inRing(hole, pixel)),
      ];
    },
  ),
  selects('line', 'A line selects the pixels that it passes through, each once.', (pick, place) => {
    const [column, row] = [pick[0] % 5, pick[1] % 4];
    const path = [
      [-2, row + 0.25],
      [column - 0.25, row + 0.25],
      [column - 0.25, row + 2],
    ];
    return [
      { type: 'LineString', coordinates: path.map(place) },
      ([x, y]) => (y === row && x <= column) || (x === column && y >= row && y <= row + 2),
    ];
  }),
  selects('points', 'Points select the pixels that hold them, each once.', (pick, place) => {
    const pixels = pick.map((value, i) => [value % 5, pick[(i + 1) % pick.length] % 3]);
    return [
      { type: 'MultiPoint', coordinates: pixels.map(([x, y]) => place([x - 0.25, y + 0.25])) },
      (pixel) => pixels.some((other) => String(other) === String(pixel)),
    ];
  }),
  requirement({
    id: 'pixel-iterator/typed-reads',
    covers: members('PixelIterator', 'dataType sample sampleFloat'),
    statement: 'sample is the value cut to a whole number, and sampleFloat the value in single precision.',
    given: images,
    effort: 1.5,
    async check({ image }, factory) {
      const iterator = await openIterator(factory, image, {});
      expectSame(await iterator.get('dataType'), image.dataType, 'dataType');
      for (const [, , , value] of scanOf(image, {}).slice(0, 6)) {
        await iterator.call('next');
        expectSame(await iterator.get('sampleFloat'), Math.fround(value), `sampleFloat of ${value}`);
        if (Math.abs(value) < 2 ** 31)
          expectSame(await iterator.get('sample'), Math.trunc(value), `sample of ${value}`);
      }
    },
  }),
  requirement({
    id: 'pixel-iterator/jumps',
    covers: members('PixelIterator', 'move linearPosition size'),
    statement: 'Moving by n, forwards or back, lands where n single steps would, and linearPosition counts them.',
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
      for (const count of moves) {
        position = Math.max(-1, Math.min(scan.length, position + count));
        expectSame((await iterator.call('move', count)).value, position in scan, `The result of moving by ${count}`);
        expectSame(await iterator.get('linearPosition'), position, 'linearPosition');
        if (position in scan)
          expectNumbers(await current(iterator), scan[position], `The x, y, band and value at ${position}`);
      }
      await expectScan(iterator, scan.slice(position + 1));
    },
  }),
  requirement({
    id: 'pixel-iterator/rewind',
    covers: ['PixelIterator.rewind'],
    statement: 'After rewind, the scan starts again from before the first sample.',
    given: images,
    effort: 0.3,
    async check({ image, pick }, factory) {
      const options = optionsOf(['area'], image, pick);
      const iterator = await openIterator(factory, image, options);
      for (let i = 0; i <= pick[2]; i++) await iterator.call('next');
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
    given: images,
    effort: 0.4,
    async check({ image, pick }, factory) {
      const [options, made] = [
        optionsOf(['area', 'bands', 'flow'], image, pick),
        await factory.call('createImage', image),
      ];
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
      const [made, options] = [await factory.call('createImage', image), optionsOf(['flow'], image, pick)];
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
    given: images,
    effort: 0.3,
    async check({ image, pick }, factory) {
      const [made, options] = [await factory.call('createImage', image), optionsOf(['flow'], image, pick)];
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
  requirement({
    id: 'pixel-iterator/off-the-scan',
    level: 'recommended',
    covers: members('PixelIterator', 'x y band sampleDouble'),
    statement: 'Before the first sample and after the last, reading a sample or its place throws.',
    given: images,
    effort: 0.05,
    async check({ image }, factory) {
      const iterator = await openIterator(factory, image, {});
      for (const when of ['before the first sample', 'after the last sample']) {
        for (const name of ['x', 'y', 'band', 'sampleDouble'])
          expectTrue(await refuses(iterator, name), `Reading ${name} ${when} did not throw.`);
        for (let i = 0; i <= image.width * image.height * image.bands.length; i++) await iterator.call('next');
      }
    },
  }),
  requirement({
    id: 'pixel-iterator/impossible-options',
    level: 'recommended',
    covers: ['CoverageFactory.createPixelIterator', 'PixelIterator.move'],
    statement:
      'A band that the image lacks, a step that is no whole number of 1 or more, an unknown flow and a move by a fraction are refused.',
    given: images,
    effort: 0.05,
    async check({ image }, factory) {
      const made = await factory.call('createImage', image);
      for (const options of [
        ...[image.bands.length, -1, 0.5].map((band) => ({ sourceBands: [0, band] })),
        ...[-1, 1.5].flatMap((step) => [{ xSubsampling: step }, { ySubsampling: step }]),
        { flow: 'xy' },
      ])
        await expectError(factory, 'createPixelIterator', [made, options]);
      const iterator = await factory.call('createPixelIterator', made, {});
      if (iterator.has('move')) await expectError(iterator, 'move', [1.5]);
    },
  }),
];
