import { type GridCoverage2D, GridSource, openGeoTiff, resample, type SidecarKind } from 'geocoverage';
import type { CubeChoice, CubeChoices, Input } from '../messages.js';
import { CubeFile, storeOf } from './cube-file.js';
import { reduce } from './reduce.js';
import { SAMPLES, sampleCube } from './samples.js';

export interface Dataset {
  /** The full resolution, which stays in its file. */
  readonly source: GridSource;
  /** No more cells than a screen can show, in memory. Every picture is made from it. */
  readonly preview: GridCoverage2D;
  /** How the preview was made, if it is not the whole source. */
  readonly reduction?: string;
  /** The file that the source is a slice of. */
  readonly cube?: { readonly file: CubeFile; readonly choices: CubeChoices };
}

const PREVIEW_SIDE = 1200;
/** Bounds the memory for a file of very many bands. */
const PREVIEW_SAMPLES = 2 ** 24;
/** The first that fits is taken, so `msk.ovr` comes before `ovr`. */
const SIDECARS: readonly SidecarKind[] = ['tfw', 'prj', 'aux.xml', 'msk', 'msk.ovr', 'ovr'];

async function openFiles(files: readonly File[]): Promise<GridSource | CubeFile> {
  const sidecars: Partial<Record<SidecarKind, File>> = {};
  const rasters: File[] = [];
  for (const file of files) {
    const kind = SIDECARS.find((ending) => file.name.toLowerCase().endsWith(`.${ending}`));
    if (kind) sidecars[kind] = file;
    else rasters.push(file);
  }
  if (rasters.length === 0) throw new Error(`${files[0].name} only describes a GeoTIFF. Give the two together.`);
  if (rasters.length > 1) throw new Error(`Give one GeoTIFF at a time, not ${rasters.length}.`);
  return (await CubeFile.open(rasters[0], rasters[0].name)) ?? openGeoTiff(rasters[0], { sidecars });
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
  if ('folder' in input) {
    const file = await CubeFile.open(storeOf(input.entries), input.folder);
    if (!file) throw new Error(`The folder ${input.folder} is no Zarr store.`);
    return chooseSlice(file, {}, onProgress);
  }
  if ('sample' in input) {
    if (input.sample === 'cube') return openDataset({ files: [sampleCube()] }, onProgress);
    const preview = SAMPLES[input.sample]().copy();
    return { source: sourceOf(preview), preview };
  }
  const opened = await openFiles(input.files);
  return opened instanceof CubeFile ? chooseSlice(opened, {}, onProgress) : withPreview(opened, onProgress);
}

export async function chooseSlice(
  file: CubeFile,
  choice: CubeChoice,
  onProgress: (done: number) => void = () => {},
): Promise<Dataset> {
  const { slice, choices } = await file.choose(choice);
  const cube = { file, choices };
  if (slice.gridGeometry.isAffine) return { ...(await withPreview(slice, onProgress)), cube };
  const { preview } = await withPreview(resample(slice, {}), onProgress);
  const reduction = `a regular grid of ${preview.image.width} × ${preview.image.height} cells; values come from the file's own`;
  return { source: slice, preview, reduction, cube };
}

async function withPreview(source: GridSource, onProgress: (done: number) => void): Promise<Dataset> {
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
