import { type CoordinateReferenceSystem, findTransform, type GridSampleDimension, type GridSource } from 'geocoverage';
import type { Fact, Probe, Series } from '../messages.js';
import type { Dataset } from './dataset.js';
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

const positionOf = ({ frame, pixel }: Probe) =>
  frame.pixelToCRS.slice(0, 2).map(([x, y, shift]) => x * pixel[0] + y * pixel[1] + shift);

export async function seriesAt(
  { source, cube }: Dataset,
  request: Probe,
  signal: AbortSignal,
): Promise<Series | undefined> {
  const own = project(positionOf(request), request.frame.crs, source.crs);
  return own && cube?.file.series(own, { method: request.method, signal });
}

export async function probe(source: GridSource, request: Probe, signal: AbortSignal): Promise<Fact[]> {
  const [{ method }, { crs }, position] = [request, request.frame, positionOf(request)];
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
