import type { BandDescription, GridDescription } from '../../api/index.js';
import { type GridWishes, gridWith } from '../arbitraries/grids.js';
import { sampleTypeOf } from '../model/data-types.js';
import { asStored } from '../model/grid.js';
import { expectError, expectNumbers, expectSame, expectSameItems, expectTrue } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { plainUnit } from '../runner/readings.js';
import { members, nicety, requirementsOf } from '../runner/requirement.js';

const requirement = requirementsOf('sample-dimension', 'createGridCoverage', 'readGeoTiff');

/** A requirement on each band's sample dimension, in a grid whose bands `change` may add to. */
const eachBand = (
  id: string,
  covers: string,
  statement: string,
  wishes: GridWishes,
  check: (dimension: Probe, band: BandDescription, grid: GridDescription) => Promise<void>,
  change: (band: BandDescription, index: number, viaFiles: boolean) => Partial<BandDescription> = () => ({}),
) =>
  requirement({
    id: `sample-dimension/${id}`,
    covers: ['Coverage.getSampleDimension', ...members('SampleDimension', covers)],
    statement,
    given: (abilities) => gridWith({ sizes: [1, 3], scaled: wishes.noData && abilities.scaling, ...wishes })(abilities),
    effort: wishes.features ? 0.2 : 0.6,
    async check({ grid: given }, factory) {
      const grid = {
        ...given,
        bands: given.bands.map((band, i) => ({ ...band, ...change(band, i, factory.abilities.viaFiles) })),
      };
      const coverage = await factory.grid(grid);
      for (const [i, band] of grid.bands.entries())
        await check(await coverage.call('getSampleDimension', i), band, grid);
    },
  });

const ONE_BYTE = { types: ['uint8'], bands: [1, 1], tame: true } as const;
const PALETTE = [
  [0, 0, 0, 255],
  [250, 10, 20, 255],
  [30, 140, 50, 255],
  [1, 2, 254, 255],
];
const underFour = ({ values }: BandDescription) => Array.from(values, (sample) => sample % 4);

export const sampleDimensionRequirements = [
  eachBand(
    'description',
    'description',
    "Each sample dimension has its band's name.",
    {},
    async (dimension, { name }) => expectSame(await dimension.get('description'), name, 'The description'),
  ),
  eachBand(
    'type',
    'sampleDimensionType',
    'Each sample dimension has the type in which its samples are stored.',
    {},
    async (dimension, _, { dataType }) =>
      expectSame(await dimension.get('sampleDimensionType'), sampleTypeOf(dataType), 'The type'),
  ),
  eachBand(
    'no-data',
    'noDataValues',
    "noDataValues has the band's no-data value, as given or as stored.",
    { noData: true },
    async (dimension, { noData = 0 }, { dataType }) =>
      expectNumbers(
        (await dimension.at('noDataValues')).numbers().map((value) => asStored(value, dataType)),
        [asStored(noData, dataType)],
        'noDataValues',
      ),
  ),
  eachBand(
    'defaults',
    'noDataValues scale offset',
    'A plain band has no no-data value, a scale of 1 and an offset of 0.',
    {},
    async (dimension) =>
      expectSame(
        [await dimension.get('noDataValues'), await dimension.get('scale'), await dimension.get('offset')],
        [[], 1, 0],
        'The list of no-data values, scale and offset',
      ),
  ),
  eachBand(
    'scale-offset',
    'scale offset',
    "Each sample dimension has its own band's scale and offset.",
    { scaled: true },
    async (dimension, { scale, offset }) =>
      expectSame(
        [await dimension.get('scale'), await dimension.get('offset')],
        [scale, offset],
        'The scale and offset',
      ),
  ),
  eachBand(
    'range',
    'minimumValue maximumValue',
    'Every stored sample is between the minimum and the maximum value.',
    {},
    async (dimension, { values }) => {
      const [least, greatest] = [
        (await dimension.at('minimumValue')).number(),
        (await dimension.at('maximumValue')).number(),
      ];
      expectTrue(
        Array.from(values).every((sample) => sample >= least && sample <= greatest),
        'A sample is outside the range.',
        { covering: values },
        [least, greatest],
      );
    },
  ),
  eachBand(
    'units',
    'units',
    'A sample dimension has the units that it was given, or none.',
    { features: ['units'] },
    async (dimension, { units }) =>
      expectSame(plainUnit(await dimension.get('units')) || null, units ?? null, 'The units'),
    (_, i) => ({ units: ['K', undefined, 'm/s'][i % 3] }),
  ),
  eachBand(
    'category-names',
    'categoryNames',
    'categoryNames gives the name of each class under its sample.',
    { ...ONE_BYTE, features: ['categories'] },
    async (dimension) =>
      expectSame(await dimension.get('categoryNames'), ['water', 'forest', 'forest', 'town'], 'categoryNames'),
    (band) => ({
      values: underFour(band),
      categories: [
        { name: 'town', range: [3, 3] },
        { name: 'water', range: [0, 0] },
        { name: 'forest', range: [1, 2] },
      ],
    }),
  ),
  eachBand(
    'palette',
    'palette paletteInterpretation colorInterpretation',
    'A band with a palette says so, and gives the colour of each sample.',
    { ...ONE_BYTE, features: ['palette'] },
    async (dimension) => {
      expectSame(
        (await (await dimension.at('palette')).map((entry) => entry.numbers().slice(0, 3))).slice(0, 4),
        PALETTE.map((entry) => entry.slice(0, 3)),
        'The palette',
      );
      expectSame(
        [await dimension.get('colorInterpretation'), await dimension.get('paletteInterpretation')],
        ['palette-index', 'rgb'],
        'The colour and palette interpretation',
      );
    },
    (band) => ({ values: underFour(band), palette: PALETTE }),
  ),
  eachBand(
    'palette-components',
    'palette paletteInterpretation',
    'A palette keeps its colour model, and a fourth component. A file, which has neither, keeps the three of RGB.',
    { ...ONE_BYTE, features: ['palette'] },
    async (dimension, { palette = [], paletteInterpretation = 'rgb' }) => {
      const entries = await (await dimension.at('palette')).map((entry) => entry.numbers().slice(0, palette[0].length));
      expectSame(
        [await dimension.get('paletteInterpretation'), entries.slice(0, 4)],
        [paletteInterpretation, palette],
        'The palette',
      );
    },
    (band, _, viaFiles) => ({
      values: underFour(band),
      palette: PALETTE.map((entry, i) => (viaFiles ? entry.slice(0, 3) : entry.with(3, 60 * i))),
      ...(!viaFiles && band.values.length % 2 === 0 && { paletteInterpretation: 'cmyk' as const }),
    }),
  ),
  eachBand(
    'bits',
    'sampleDimensionType',
    'A band of 1, 2 or 4 bits has that type.',
    { ...ONE_BYTE, features: ['bits'] },
    async (dimension, { bits }) =>
      expectSame(
        await dimension.get('sampleDimensionType'),
        bits === 1 ? 'unsigned-1bit' : `unsigned-${bits}bits`,
        'The type',
      ),
    ({ values }) => ({
      values: Array.from(values, (sample) => sample % 2),
      bits: ([1, 2, 4] as const)[values.length % 3],
    }),
  ),
  eachBand(
    'color-interpretation',
    'colorInterpretation',
    'Each band has the part in a picture that it was given.',
    { types: ['uint8'], bands: [3, 3], tame: true, features: ['alpha'] },
    async (dimension, { colorInterpretation }) =>
      expectSame(await dimension.get('colorInterpretation'), colorInterpretation, 'The colour interpretation'),
    // The order of a TIFF file's colours is fixed.
    (_, i, viaFiles) => ({
      colorInterpretation: (['red-band', 'green-band', 'blue-band'] as const)[viaFiles ? i : 2 - i],
    }),
  ),
  requirement({
    id: 'sample-dimension/index-out-of-range',
    covers: ['Coverage.getSampleDimension'],
    statement: 'Bands count from 0, and an index beyond them throws.',
    given: gridWith({ sizes: [1, 2] }),
    effort: 0.2,
    async check({ grid }, factory) {
      const coverage = await factory.grid(grid);
      await coverage.call('getSampleDimension', 0);
      for (const index of [grid.bands.length, -1]) await expectError(coverage, 'getSampleDimension', [index]);
    },
  }),
  nicety(
    eachBand(
      'given-range',
      'minimumValue maximumValue',
      'A band has the least and the greatest valid sample that it was given, as stored samples, 0 included.',
      { scaled: true, tame: true, types: ['int16', 'float32', 'uint8'], described: true },
      async (dimension, { minimum, maximum }) => {
        if (minimum !== undefined)
          expectSame(
            [await dimension.get('minimumValue'), await dimension.get('maximumValue')],
            [minimum, maximum],
            'The range',
          );
      },
      ({ values }, i, viaFiles) =>
        viaFiles ? {} : { values: Array.from(values, Math.abs), minimum: 0, maximum: 120 + i },
    ),
  ),
  nicety(
    eachBand(
      'category-gaps',
      'categoryNames',
      'categoryNames is indexed by sample, whatever lies between the classes, and is empty for a band of measurements.',
      { ...ONE_BYTE, bands: [2, 2], features: ['categories'] },
      async (dimension, { categories = [] }) => {
        const names = await (await dimension.at('categoryNames')).map(({ value }) => value);
        expectSame(
          categories.length > 1 ? [names[2], names[11], names.length] : names,
          categories.length > 1 ? ['water', 'town', 12] : [],
          'categoryNames',
        );
      },
      (_, i) => ({
        categories:
          i === 0
            ? [
                { name: 'town', range: [11, 11] },
                { name: 'water', range: [2, 2] },
              ]
            : [{ name: 'height', range: [0, 200], kind: 'quantity' }],
      }),
    ),
  ),
  nicety(
    eachBand(
      'no-data-of-categories',
      'noDataValues',
      'noDataValues has the samples of each category of no-data.',
      { ...ONE_BYTE, features: ['categories'] },
      async (dimension) => expectSameItems((await dimension.at('noDataValues')).numbers(), [200, 201], 'noDataValues'),
      () => ({ categories: [{ name: 'cloud', range: [200, 201], kind: 'no-data' }] }),
    ),
  ),
];
