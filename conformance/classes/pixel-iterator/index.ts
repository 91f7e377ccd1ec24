import type { Geometry } from '../../../api/index.js';
import { onlyIf, rangeFrom } from '../../arbitraries/grids.js';
import { asRectangle, images, pixelsOf } from '../../arbitraries/images.js';
import { boxRing, edgesCross, edgesOf, inRing, type XY } from '../../model/plane.js';
import { expectError, expectSame, expectTrue } from '../../runner/expect.js';
import { Mismatch, unsupportedUnless } from '../../runner/outcomes.js';
import type { Probe } from '../../runner/probe.js';
import { members, ruling, since } from '../../runner/requirement.js';
import { moveRequirements } from './moves.js';
import { expectScan, type OptionName, openIterator, optionsOf, requirement, scanOf } from './scans.js';

/** Whether reading a property throws. */
const refuses = (iterator: Probe, name: string) =>
  iterator.get(name).then(
    () => false,
    (error) => (error instanceof Mismatch ? true : Promise.reject(error)),
  );

const scans = (id: string, effort: number, statement: string, ...names: OptionName[]) =>
  requirement({
    id: `pixel-iterator/${id}`,
    covers: members('PixelIterator', 'next x y band sampleDouble'),
    statement,
    given: images,
    effort,
    async check({ image, pick }, factory) {
      unsupportedUnless(id !== 'flows' || factory.abilities.flows.length > 1, 'other flows');
      // The first edition let the area of these reach beyond the image.
      const beyond = factory.abilities.edition < 2 && names.includes('steps');
      const options = optionsOf(
        names.map((name) => (beyond && name === 'area' ? 'beyond' : name)),
        image,
        pick,
      );
      await expectScan(await openIterator(factory, image, options), scanOf(image, options));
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
  ruling(
    scans(
      'sub-area-beyond',
      0.4,
      'A sub-area is cut to the image, and one outside it leaves nothing to visit.',
      'beyond',
    ),
  ),
  scans('subsampling', 2, 'Subsampling steps from the first column and row of the area.', 'area', 'steps'),
  since(
    2,
    ruling(
      scans('subsampling-beyond', 1, 'A sub-area is cut to the image before it is subsampled.', 'beyond', 'steps'),
    ),
  ),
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
    'area',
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
      const [first, last] = [pick[2], pick[5]].map((value) => value % image.bands.length).sort((a, b) => a - b);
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
  ruling(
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
  since(
    2,
    selects(
      'slanted-lines',
      'Lines at any slant, and several of them, select every pixel that they pass through.',
      (pick, place) => {
        // No line passes through the corner of a pixel.
        const lines = [0, 3].map((i): [XY, XY] => [
          [-0.8125, (pick[i] % 4) - 0.28],
          [1 + (pick[i + 1] % 6) + 0.13, (pick[i + 2] % 7) - 1.09],
        ]);
        const meets = ([x, y]: number[], line: [XY, XY]) =>
          edgesOf(boxRing(x - 0.5, y - 0.5, 1, 1)).some((edge) => edgesCross(edge, line));
        return [
          { type: 'MultiLineString', coordinates: lines.map((line) => line.map((point) => place([...point]))) },
          (pixel) => lines.some((line) => meets(pixel, line)),
        ];
      },
    ),
  ),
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
  ...moveRequirements,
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
        if (when.startsWith('before'))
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
      const made = await factory.image(image);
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
