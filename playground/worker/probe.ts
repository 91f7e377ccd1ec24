import { type CoordinateReferenceSystem, findTransform, type GridSampleDimension, type GridSource } from 'geocoverage';
import type { Fact, Probe } from '../messages.js';
import { formatValue, withUnits } from './numbers.js';

const capitalised = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

function project(position: number[], from: CoordinateReferenceSystem, to: CoordinateReferenceSystem | string) {
  const image = [...findTransform(from, to).transformMany(Float64Array.from(position))];
  return image.every(Number.isFinite) ? image : undefined;
}

function placeOnEarth(position: number[], crs: CoordinateReferenceSystem): string {
  try {
    const place = project(position, crs, 'OGC:CRS84');
    return place ? place.map((degrees) => `${degrees.toFixed(5)}°`).join(', ') : 'off the Earth';
  } catch (error) {
    // A file that cannot be projected still has values in its own coordinates.
    return crs.kind === 'engineering' ? 'unknown without a coordinate system' : `unknown. ${(error as Error).message}`;
  }
}

function describeValue(band: GridSampleDimension, value: number | null): string {
  if (value === null) return 'missing (no data)';
  const text = withUnits(formatValue(value), band.units);
  const category = band.categorical && band.categoryOf(Math.round(band.toSample(value)))?.name;
  return category ? `${category} (${text})` : text;
}

export async function probe(source: GridSource, { frame, pixel, method }: Probe, signal: AbortSignal): Promise<Fact[]> {
  const { crs, pixelToCRS } = frame;
  const position = pixelToCRS.slice(0, 2).map(([x, y, shift]) => x * pixel[0] + y * pixel[1] + shift);
  const own = project(position, crs, source.crs);
  const [values] = own ? await source.sample([own], { method, signal }) : [null];
  const axes = crs.kind === 'projected' ? capitalised(crs.axes.map(({ name }) => name).join(', ')) : 'Coordinates';
  return [
    ...(values
      ? source.sampleDimensions.map((band, i): Fact => [band.description, describeValue(band, values[i])])
      : [['Value', 'outside the coverage'] as const]),
    [axes, position.map((coordinate) => formatValue(coordinate, 8)).join(', ')],
    ['Longitude, latitude', placeOnEarth(position, crs)],
  ];
}
