import type { BandMeaning, Category, DataType, Raster, Rectangle, Statistics } from '../../../api/index.js';
import { ComputedImage } from '../../image/computed-image.js';
import type { Kernel } from '../../image/kernel.js';
import type { PlanarImage } from '../../image/planar-image.js';
import { createRaster, cutRaster, type RasterFormat } from '../../image/raster.js';
import { ARRAY_TYPES, isFloat, requireDataType, TYPE_RANGES, widestType } from '../../image/sample-array.js';
import { maskByAlpha, realValues } from '../../image/sample-rule.js';
import { warn } from '../../platform/warnings.js';
import { createPainter } from '../drawing/painter.js';
import type { GridSampleDimension } from '../values/sample-dimension.js';
import type { GridCoverage2DOptions, ViewType } from './raster-parts.js';

/** An image of the same size whose every tile is a function of the same rectangle of `source`. */
function perTile(
  source: PlanarImage,
  format: RasterFormat,
  name: string,
  compute: (raster: Raster, target: Rectangle) => Raster,
): ComputedImage {
  const kernel: Kernel<unknown> = { name, run: (_, [raster], target) => compute(raster as Raster, target) };
  return new ComputedImage({
    minX: source.minX,
    minY: source.minY,
    width: source.width,
    height: source.height,
    ...format,
    sources: [source],
    plan: (target) => ({ kernel, parameters: undefined, regions: [target] }),
  });
}

/** Whether zero alpha is what makes a cell missing: as in GDAL, when grey or RGB has an alpha band, and no mask or no-data. */
export function alphaDecides(dimensions: readonly GridSampleDimension[], { masked, dataType }: RasterFormat): boolean {
  return (
    !masked &&
    (dimensions.length === 2 || dimensions.length === 4) &&
    (dataType === 'uint8' || dataType === 'uint16') &&
    dimensions[dimensions.length - 1].colorInterpretation === 'alpha-band' &&
    dimensions.every(({ noDataValues }) => noDataValues.length === 0)
  );
}

export function alphaMasked(image: PlanarImage): PlanarImage {
  return perTile(
    image,
    { dataType: image.dataType, numBands: image.numBands, masked: true },
    'alpha',
    (raster, target) => maskByAlpha(cutRaster(raster, target)),
  );
}

/** The meaning of a band once its real values are stored as they are. */
export function realMeaning({ meaning, scale, offset, categories, scaled, rule }: GridSampleDimension): BandMeaning {
  const real = (samples: readonly number[], by = { scale, offset }) =>
    samples.map((sample) => sample * by.scale + by.offset).sort((a, b) => a - b) as [number, number];
  const [minimum, maximum] = real([meaning.minimum ?? -Infinity, meaning.maximum ?? Infinity]).map((value) =>
    Number.isFinite(value) && !rule.pieces ? value : undefined,
  );
  const moved = categories
    .filter(({ kind }) => kind !== 'no-data')
    .map(({ scale: factor, offset: shift, ...category }) => {
      const by = (factor ?? shift) === undefined ? { scale, offset } : { scale: factor ?? 1, offset: shift ?? 0 };
      return {
        ...category,
        range: real(category.range, by),
        colors: by.scale < 0 ? category.colors?.toReversed() : category.colors,
      };
    });
  // On different scales, two categories may have the same real values, which then tell neither.
  const shared = (own: Category) =>
    moved.some((other) => other !== own && other.range[0] <= own.range[1] && own.range[0] <= other.range[1]);
  const lost = rule.pieces ? moved.filter(shared) : [];
  if (lost.length > 0)
    warn(
      `As real values, band "${meaning.name}" cannot keep the categories ${lost.map(({ name }) => `"${name}"`).join(', ')}, which overlap.`,
    );
  return {
    ...meaning,
    minimum,
    maximum,
    noData: undefined,
    scale: undefined,
    offset: undefined,
    bits: undefined,
    categories: moved.filter((category) => !lost.includes(category)),
    ...(scaled && { palette: undefined, attributes: undefined }),
  };
}

/** The float type that holds every real value of these bands. */
function realType(dimensions: readonly GridSampleDimension[]): DataType {
  return dimensions.some(({ scaled }) => scaled)
    ? 'float64'
    : widestType(['float32', ...dimensions.map(({ dataType }) => dataType)]);
}

function geophysics(
  image: PlanarImage,
  dimensions: readonly GridSampleDimension[],
): Partial<GridCoverage2DOptions> | undefined {
  const plain = ({ scaled, rule }: GridSampleDimension) =>
    !scaled && Number.isNaN(rule.noData) && rule.missingRanges.length === 0;
  if (isFloat(image.dataType) && !image.masked && dimensions.every(plain)) return undefined;
  const dataType = realType(dimensions);
  const compute = (raster: Raster, target: Rectangle) => ({
    ...target,
    dataType,
    bands: dimensions.map(({ rule }, band) => new ARRAY_TYPES[dataType](realValues(raster, band, rule, target))),
  });
  return {
    image: perTile(image, { dataType, numBands: image.numBands }, 'geophysics', compute),
    bands: dimensions.map(realMeaning),
  };
}

function rendered(
  image: PlanarImage,
  dimensions: readonly GridSampleDimension[],
  statistics: () => readonly Statistics[],
): Partial<GridCoverage2DOptions> {
  const rangeOf = (bands: number[]) =>
    [
      Math.min(...bands.map((band) => statistics()[band].min ?? Infinity)),
      Math.max(...bands.map((band) => statistics()[band].max ?? -Infinity)),
    ] as const;
  const compute = (raster: Raster, target: Rectangle) => {
    const paint = createPainter(dimensions, {}, rangeOf);
    const bands = dimensions.map(({ rule }, band) => realValues(raster, band, rule, target));
    const result = createRaster(target, { dataType: 'uint8', numBands: 4 });
    const [values, pixel] = [new Float64Array(bands.length), new Uint8ClampedArray(4)];
    for (let i = 0; i < bands[0].length; i++) {
      for (let band = 0; band < bands.length; band++) values[band] = bands[band][i];
      paint(values, 0, pixel.fill(0), 0);
      for (let channel = 0; channel < 4; channel++) result.bands[channel][i] = pixel[channel];
    }
    return result;
  };
  const bands = (['red', 'green', 'blue', 'alpha'] as const).map(
    (name): BandMeaning => ({ name, colorInterpretation: `${name}-band` }),
  );
  return { image: perTile(image, { dataType: 'uint8', numBands: 4 }, 'rendered', compute), bands };
}

/** What must change to store real values as integers with a scale. The type's least sample marks a missing cell. */
export function packedParts(
  image: PlanarImage,
  dimensions: readonly GridSampleDimension[],
  statistics: readonly Statistics[],
  dataType: DataType,
): Partial<GridCoverage2DOptions> {
  if (isFloat(requireDataType(dataType)))
    throw new RangeError(`Values are packed into an integer type, not ${dataType}.`);
  const [noData, greatest] = TYPE_RANGES[dataType];
  const bands = dimensions.map((dimension, band) => {
    const { description, categorical, categories } = dimension;
    const [min, max] = [statistics[band].min ?? 0, statistics[band].max ?? 0];
    if (categorical || !Number.isFinite(max - min))
      throw new RangeError(
        `Band "${description}" holds ${categorical ? 'classes' : 'an infinity'}, which no scale can pack.`,
      );
    if (categories.some(({ kind }) => kind !== 'no-data'))
      warn(`pack cannot keep the categories of band "${description}".`);
    const scale = (max - min) / (greatest - noData - 1) || 1;
    const limits = { minimum: undefined, maximum: undefined, categories: undefined };
    return { ...realMeaning(dimension), ...limits, noData, scale, offset: min - (noData + 1) * scale };
  });
  const compute = (raster: Raster, target: Rectangle) => ({
    ...target,
    dataType,
    bands: bands.map(({ scale, offset }, band) => {
      const samples = realValues(raster, band, dimensions[band].rule, target).map((value) =>
        Number.isNaN(value) ? noData : Math.max(noData + 1, Math.min(greatest, Math.round((value - offset) / scale))),
      );
      return new ARRAY_TYPES[dataType](samples);
    }),
  });
  return { image: perTile(image, { dataType, numBands: image.numBands }, 'pack', compute), bands };
}

/** What must change to give a view, or `undefined` if the coverage already is that view. */
export function viewParts(
  type: ViewType,
  image: PlanarImage,
  dimensions: readonly GridSampleDimension[],
  statistics: () => readonly Statistics[],
): Partial<GridCoverage2DOptions> | undefined {
  if (type === 'geophysics') return geophysics(image, dimensions);
  if (type === 'rendered') return rendered(image, dimensions, statistics);
  if (type !== 'packed') throw new RangeError(`The view "${type}" is not one of packed, geophysics, rendered.`);
  if (!dimensions.some(({ scaled }) => scaled)) return undefined;
  return {
    bands: dimensions.map(({ meaning, scaled, categories }) =>
      scaled
        ? {
            ...meaning,
            scale: undefined,
            offset: undefined,
            units: undefined,
            categories: categories.map(({ scale: _scale, offset: _offset, ...category }) => category),
          }
        : meaning,
    ),
  };
}
