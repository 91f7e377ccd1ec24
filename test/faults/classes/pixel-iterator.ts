import { referenceFactory } from '../../../impl/index.js';
import { faultsOf } from '../fault.js';
import { cached, firstOf, orElse, patch, patching } from '../patch.js';

const { fault, convention } = faultsOf('pixel-iterator');
const onIterator = (changes) => patching('createPixelIterator', changes);
const withOptions = (changes) => ({
  createPixelIterator: (made, options = {}) =>
    referenceFactory.createPixelIterator(made, { ...options, ...changes(options, made) }),
});
/** Iterators with one property replaced by `read(iterator, image, options)`. */
const reading = (name, read) =>
  onIterator((own, made, options = {}) => Object.defineProperty({}, name, { get: () => read(own, made, options) }));
const openIterators = new WeakMap();

export const pixelIteratorFaults = [
  fault(
    'an iterator starts on the first sample',
    'order',
    onIterator((own) => {
      own.next();
      return {};
    }),
  ),
  fault(
    'bands run slowest by default',
    'order',
    withOptions(({ flow = 'xyz' }) => ({ flow })),
  ),
  fault(
    'a flow names its slowest axis first',
    'flows',
    withOptions(({ flow }) => ({ flow: flow && [...flow].reverse().join('') })),
  ),
  fault(
    'interleaving by column is by row',
    'flows',
    withOptions(({ flow }) => ({ flow: flow === 'yzx' ? 'xzy' : flow })),
  ),
  convention(
    'a scan starts again after its end',
    'stays-at-the-end',
    onIterator((own) => ({ next: () => own.next() || own.seek(-1) })),
  ),
  fault(
    'x counts from the sub-area',
    'sub-area',
    reading('x', (own, made, { subArea }) => own.x - (subArea ? subArea.x - made.minX : 0)),
  ),
  fault(
    'y counts from the tile',
    'order',
    reading('y', (own, made) => made.minY + ((own.y - made.minY) % made.tileHeight)),
  ),
  convention(
    'a sub-area that starts before the image keeps its width',
    'sub-area-beyond',
    withOptions(({ subArea }, { minX }) => ({ subArea: subArea && { ...subArea, x: Math.max(minX, subArea.x) } })),
  ),
  fault(
    'subsampling drops a last, partial step',
    'subsampling',
    withOptions(({ subArea, xSubsampling = 1 }) => ({
      subArea: subArea && { ...subArea, width: Math.max(1, subArea.width - (subArea.width % xSubsampling)) },
    })),
  ),
  fault(
    'rows are subsampled as columns are',
    'subsampling',
    withOptions(({ xSubsampling }) => ({ ySubsampling: xSubsampling })),
  ),
  fault(
    'selected bands are sorted',
    'band-selection',
    withOptions(({ sourceBands }) => ({ sourceBands: sourceBands?.toSorted() })),
  ),
  fault(
    'a band that is selected twice is visited once',
    'all-options',
    withOptions(({ sourceBands }) => ({ sourceBands: sourceBands && [...new Set(sourceBands)] })),
  ),
  fault(
    "band is the image's own index",
    'band-selection',
    reading('band', (own, _, { sourceBands }) => sourceBands?.[own.band] ?? own.band),
  ),
  fault(
    'the selection of bands holds in the default flow alone',
    'all-options',
    withOptions(({ flow = 'zxy', sourceBands }) => ({ sourceBands: flow === 'zxy' ? sourceBands : undefined })),
  ),
  fault(
    'the high end of a box is left out',
    'box',
    withOptions(({ box }) => ({
      box: box && { ...box, high: box.high.with(0, Math.max(box.low[0], box.high[0] - 1)) },
    })),
  ),
  fault(
    'the bands of a box are ignored',
    'box',
    withOptions(({ box }) => ({ box: box && { low: box.low.slice(0, 2), high: box.high.slice(0, 2) } })),
  ),
  convention(
    'the holes of a selection are filled',
    'polygon',
    withOptions(
      ({ selection }) =>
        selection?.type === 'Polygon' && {
          selection: { ...selection, coordinates: selection.coordinates.slice(0, 1) },
        },
    ),
  ),
  fault(
    'a line selects its vertices alone',
    'line',
    withOptions(
      ({ selection }) => selection?.type === 'LineString' && { selection: { ...selection, type: 'MultiPoint' } },
    ),
  ),
  fault(
    'selected points are rounded down',
    'points',
    withOptions(
      ({ selection }) =>
        selection?.type === 'MultiPoint' && {
          selection: { ...selection, coordinates: selection.coordinates.map((point) => point.map(Math.floor)) },
        },
    ),
  ),
  fault(
    'size ignores the selection',
    'points',
    reading('size', (own, made, { selection, ...options }) =>
      selection ? referenceFactory.createPixelIterator(made, options).size : own.size,
    ),
  ),
  fault(
    'sample rounds down',
    'typed-reads',
    reading('sample', (own) => Math.floor(own.sampleDouble)),
  ),
  fault(
    'sampleFloat is not rounded',
    'typed-reads',
    reading('sampleFloat', (own) => own.sampleDouble),
  ),
  fault(
    'sampleDouble is sampleFloat',
    'order',
    reading('sampleDouble', (own) => own.sampleFloat),
  ),
  fault(
    'size counts pixels',
    'jumps',
    reading('size', (own, made) => own.size / made.numBands),
  ),
  fault(
    'size counts bands that were not selected',
    'jumps',
    reading('size', (own, { numBands }, { sourceBands }) => (own.size / (sourceBands?.length ?? numBands)) * numBands),
  ),
  fault(
    'move goes forwards only',
    'jumps',
    onIterator((own) => ({ move: (count) => own.move(Math.max(0, count)) })),
  ),
  fault(
    'rewind goes to the first sample',
    'rewind',
    onIterator((own) => ({ rewind: () => own.seek(0) })),
  ),
  fault(
    'rewind does nothing at the end',
    'rewind',
    onIterator((own) => ({ rewind: () => own.atEnd || own.rewind() })),
  ),
  fault(
    'setSample ignores the selection of bands',
    'write',
    onIterator((own, made) => ({ setSample: (value) => made.setSample(own.x, own.y, own.band, value) })),
  ),
  fault('an iterator reads a snapshot', 'sees-writes', {
    createPixelIterator(made, options) {
      const snapshot = referenceFactory.createImage({ ...made, bands: made.getData().bands });
      const own = referenceFactory.createPixelIterator(snapshot, options);
      return patch(own, {
        setSample(value) {
          own.setSample(value);
          made.setSample(own.x, own.y, options?.sourceBands?.[own.band] ?? own.band, value);
        },
      });
    },
  }),
  fault('iterators on one image share their place', 'independent', {
    createPixelIterator: cached(
      (made, options) => referenceFactory.createPixelIterator(made, options),
      (made) => made,
      openIterators,
    ),
  }),
  convention(
    'off the scan, the sample is 0',
    'off-the-scan',
    reading('sampleDouble', (own) => orElse(() => own.sampleDouble, 0)),
  ),
  convention(
    'a band that the image lacks is skipped',
    'impossible-options',
    withOptions(({ sourceBands }, { numBands }) => ({ sourceBands: sourceBands?.filter((band) => band < numBands) })),
  ),
  convention(
    'subsampling steps from a corner that is beyond the image',
    'subsampling-beyond',
    withOptions(({ subArea, xSubsampling = 1 }, { minX }) => {
      const x = subArea && subArea.x + xSubsampling * Math.max(0, Math.ceil((minX - subArea.x) / xSubsampling));
      const width = subArea && subArea.x + subArea.width - x;
      return width > 0 && { subArea: { ...subArea, x, width } };
    }),
  ),
  convention(
    'a move beyond the scan stops on its last sample',
    'jumps-beyond',
    onIterator((own) => ({ move: (count) => own.move(Math.min(count, own.size - 1 - own.linearPosition)) })),
  ),
  fault(
    'a rewind after a move back stays where it is',
    'any-sequence',
    onIterator((own) => {
      let back = false;
      return {
        move(count) {
          back = count < 0;
          return own.move(count);
        },
        rewind: () => back || own.rewind(),
      };
    }),
  ),
  fault(
    'a position is kept in sixteen bits',
    'long-jumps',
    onIterator((own) => ({ move: (count) => own.move(((own.linearPosition + count) % 65_536) - own.linearPosition) })),
  ),
  fault('a selection of several lines keeps only the first', 'slanted-lines', {
    createPixelIterator: (source, options) =>
      referenceFactory.createPixelIterator(
        source,
        options?.selection?.type === 'MultiLineString'
          ? { ...options, selection: firstOf(options.selection, 1) }
          : options,
      ),
  }),
];
