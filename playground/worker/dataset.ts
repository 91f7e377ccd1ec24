import { type GridCoverage2D, GridSource, openGeoTiff, type SidecarKind } from 'geocoverage';
import type { Input } from '../messages.js';
import { reduce } from './reduce.js';
import { SAMPLES } from './samples.js';

export interface Dataset {
  /** The full resolution, which stays in its file. */
  readonly source: GridSource;
  /** No more cells than a screen can show, in memory. Every picture is made from it. */
  readonly preview: GridCoverage2D;
  /** How the preview was made, if it is not the whole source. */
  readonly reduction?: string;
}

const PREVIEW_SIDE = 1200;
/** Bounds the memory for a file of very many bands. */
const PREVIEW_SAMPLES = 2 ** 24;
/** The first that fits is taken, so `msk.ovr` comes before `ovr`. */
const SIDECARS: readonly SidecarKind[] = ['tfw', 'prj', 'aux.xml', 'msk', 'msk.ovr', 'ovr'];

function openFiles(files: readonly File[]): Promise<GridSource> {
  const sidecars: Partial<Record<SidecarKind, File>> = {};
  const rasters: File[] = [];
  for (const file of files) {
    const kind = SIDECARS.find((ending) => file.name.toLowerCase().endsWith(`.${ending}`));
    if (kind) sidecars[kind] = file;
    else rasters.push(file);
  }
  if (rasters.length === 0) throw new Error(`${files[0].name} only describes a GeoTIFF. Give the two together.`);
  if (rasters.length > 1) throw new Error(`Give one GeoTIFF at a time, not ${rasters.length}.`);
  return openGeoTiff(rasters[0], { sidecars });
}

function sourceOf({ name, gridGeometry, sampleDimensions, image, metadata }: GridCoverage2D): GridSource {
  return new GridSource({
    name,
    gridGeometry,
    sampleDimensions,
    metadata,
    layout: image,
    readRaster: async (region) => image.getData(region),
  });
}

export async function openDataset(input: Input, onProgress: (done: number) => void): Promise<Dataset> {
  if ('sample' in input) {
    const preview = SAMPLES[input.sample]().copy();
    return { source: sourceOf(preview), preview };
  }
  const source = await openFiles(input.files);
  const { width, height, numBands } = source.layout;
  const factor = Math.max(
    Math.max(width, height) / PREVIEW_SIDE,
    Math.sqrt((width * height * numBands) / PREVIEW_SAMPLES),
  );
  if (factor <= 1) return { source, preview: await source.read() };
  const level = source.atResolution(source.gridGeometry.resolution.map((cell) => cell * factor));
  const size = [width, height].map((cells) => Math.max(1, Math.round(cells / factor)));
  const origin = level === source ? '' : ` of the ${level.layout.width} × ${level.layout.height} overview`;
  return {
    source,
    preview: await reduce(level, size, onProgress),
    reduction: `${size.join(' × ')} cells${origin}; values come from the full grid`,
  };
}
