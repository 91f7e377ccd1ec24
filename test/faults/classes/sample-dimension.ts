import { faultsOf } from '../fault.js';
import { onGrid, orElse, patch, withBands } from '../patch.js';

const { fault, convention } = faultsOf('sample-dimension');
const describing = (changes) =>
  onGrid((coverage, grid) => ({
    getSampleDimension: (i) =>
      patch(coverage.getSampleDimension(i), changes(coverage.getSampleDimension(i), grid.bands[i], grid)),
  }));

export const sampleDimensionFaults = [
  fault(
    'bands are named by number',
    'description',
    describing((_, band, { bands }) => ({ description: `Band ${bands.indexOf(band) + 1}` })),
  ),
  fault(
    'int8 is described as unsigned',
    'type',
    describing((own) => ({ sampleDimensionType: own.sampleDimensionType.replace(/^signed-8/, 'unsigned-8') })),
  ),
  fault(
    'samples of a few bits are described as bytes',
    'bits',
    withBands(() => ({ bits: undefined })),
  ),
  fault(
    'a no-data value of 0 is not listed',
    'no-data',
    describing((own) => ({ noDataValues: own.noDataValues.filter((value) => value !== 0) })),
  ),
  fault(
    'no-data is listed as a real value',
    'no-data',
    describing((own) => ({ noDataValues: own.noDataValues.map((value) => value * own.scale + own.offset) })),
  ),
  fault(
    'an absent scale is 0',
    'defaults',
    describing((_, { scale = 0 }) => ({ scale })),
  ),
  fault(
    'the sign of a scale is lost',
    'scale-offset',
    describing((own) => ({ scale: Math.abs(own.scale) })),
  ),
  fault(
    'the least float is Number.MIN_VALUE',
    'range',
    describing((_, __, { dataType }) => (dataType.startsWith('float') ? { minimumValue: Number.MIN_VALUE } : {})),
  ),
  fault(
    "the first band's units serve for all",
    'units',
    withBands((_, { bands }) => ({ units: bands[0].units })),
  ),
  fault(
    'category names are listed as they were given',
    'category-names',
    describing((_, { categories = [] }) => ({ categoryNames: categories.map(({ name }) => name) })),
  ),
  fault(
    'a palette is blue first',
    'palette',
    describing((own) => ({ palette: own.palette.map(([r, g, b, a]) => [b, g, r, a]) })),
  ),
  fault(
    'colours are assigned by the order of the bands',
    'color-interpretation',
    withBands(({ colorInterpretation }, _, i) => ({
      colorInterpretation: colorInterpretation && ['red-band', 'green-band', 'blue-band'][i],
    })),
  ),
  fault(
    'an index of -1 gives the last band',
    'index-out-of-range',
    onGrid((coverage, { bands }) => ({
      getSampleDimension: (i) =>
        orElse(() => coverage.getSampleDimension(i)) ?? coverage.getSampleDimension(i + bands.length),
    })),
  ),
  fault(
    'every palette is RGB',
    'palette-components',
    onGrid((own) => ({
      getSampleDimension: (i) => patch(own.getSampleDimension(i), { paletteInterpretation: 'rgb' }),
    })),
  ),
  convention(
    'the gaps between classes are left out of their names',
    'category-gaps',
    onGrid((own) => ({
      getSampleDimension(index) {
        const band = own.getSampleDimension(index);
        return patch(band, { categoryNames: band.categoryNames.filter(Boolean) });
      },
    })),
  ),
  convention(
    'categories of no-data are left out of the no-data values',
    'no-data-of-categories',
    onGrid((own, { bands }) => ({
      getSampleDimension: (index) =>
        patch(
          own.getSampleDimension(index),
          bands[index]?.categories ? { noDataValues: [bands[index].noData ?? []].flat() } : {},
        ),
    })),
  ),
];
