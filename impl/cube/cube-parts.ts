// What a cube is made of, and how its samples become rasters.
import type { AxisCoordinate, DataType, Rectangle, SampleArray } from '../../api/index.js';
import type { GridSourceOptions } from '../coverage/raster/grid-source.js';
import { realMeaning } from '../coverage/raster/views.js';
import { createSampleDimensions, GridSampleDimension } from '../coverage/values/sample-dimension.js';
import { widestType } from '../image/sample-array.js';
import { completeLayout } from '../image/tile-grid.js';
import { type Axis, coordinateAt, isHorizontal, pickSteps } from './axis.js';
import { type Box, indicesOf, volumeOf } from './boxes.js';
import { type Field, type Pick, readPicks } from './field.js';
import { type Placement, type Plane, planeOf } from './plane.js';
import type { Blend } from './selection.js';

/** An axis that was sliced, or a scalar coordinate. */
export interface FixedAxis {
  /** Only the steps that count. */
  readonly axis: Axis;
  /** The share of each, the greatest first. */
  readonly blend: readonly number[];
  readonly at: AxisCoordinate;
}

export interface CubeParts {
  readonly name: string;
  readonly metadata: Readonly<Record<string, string>>;
  readonly fields: readonly Field[];
  readonly placement: Placement;
  /** In the file's order. One has the role `x`, and one `y`. */
  readonly axes: readonly Axis[];
  readonly fixed: readonly FixedAxis[];
}

export function stepsAt(axis: Axis, blend: Blend, at = coordinateAt(axis, blend[0].step)): FixedAxis {
  return {
    axis: pickSteps(
      axis,
      blend.map(({ step }) => step),
    ),
    blend: blend.map(({ weight }) => weight),
    at,
  };
}

export const furtherAxes = ({ axes }: CubeParts): Axis[] => axes.filter((axis) => !isHorizontal(axis));

export const fixedAt = ({ fixed }: CubeParts): Record<string, AxisCoordinate> =>
  Object.fromEntries(fixed.map(({ axis, at }) => [axis.name, at]));

const horizontalOf = ({ axes }: CubeParts) => ['x', 'y'].map((role) => axes.find((axis) => axis.role === role) as Axis);

/** For a horizontal axis of a curvilinear grid, a way to its coordinate of every point. */
export function meshPositions(parts: CubeParts, axis: Axis): (() => Float64Array) | undefined {
  const mesh = parts.placement.by;
  if (!mesh || !('forward' in mesh) || !isHorizontal(axis)) return undefined;
  const [{ indices: columns }, { indices: rows }] = horizontalOf(parts);
  const all = axis.role === 'x' ? mesh.xs : mesh.ys;
  return () =>
    new Float64Array(columns.length * rows.length).map(
      (_, i) => all[rows[Math.floor(i / columns.length)] * mesh.width + columns[i % columns.length]],
    );
}

/** Slices in time share their plane, which may have taken a visit to every point. */
const planes = new WeakMap<Axis, { y: Axis; plane: Plane }>();

function sharedPlane(placement: Placement, x: Axis, y: Axis): Plane {
  const known = planes.get(x);
  const plane = known?.y === y ? known.plane : planeOf(placement, x, y);
  planes.set(x, { y, plane });
  return plane;
}

/** Tiles of whole chunks, so that one pass over the tiles decodes each chunk once. */
function tilingOf({ axes, chunks }: Field, { name }: Axis, indices: Int32Array): [size?: number, offset?: number] {
  const chunk = chunks?.[axes.indexOf(name)];
  if (!chunk || chunk > 4096) return [];
  const size = chunk * Math.ceil(256 / chunk);
  if (size >= indices.length) return [indices.length];
  return [size, 0 - (indices[1] < indices[0] ? chunk - 1 - (indices[0] % chunk) : indices[0] % chunk)];
}

/** Real values between steps. Where a step is missing, or a value is a class, the nearest step gives it, as in a stack. */
async function readBlended(
  field: Field,
  fixed: readonly FixedAxis[],
  read: (steps: number[], dataType: DataType) => Promise<SampleArray>,
): Promise<Float64Array> {
  const dimension = new GridSampleDimension(field.meaning, field.dataType);
  const counts = fixed.map(({ axis, blend }) =>
    dimension.categorical || !field.axes.includes(axis.name) ? 1 : blend.length,
  );
  let [nearest, sum]: Float64Array[] = [];
  for (const steps of indicesOf(counts)) {
    const values = (await read(steps, 'float64')).map((sample) => dimension.toReal(sample)) as Float64Array;
    const weight = volumeOf(steps.map((step, i) => (counts[i] > 1 ? fixed[i].blend[step] : 1)));
    nearest ??= values;
    sum ??= new Float64Array(values.length);
    for (let i = 0; i < values.length; i++) sum[i] += weight * values[i];
  }
  return sum.map((value, i) => (Number.isNaN(value) ? nearest[i] : value));
}

/**
 * The cube as a raster, with a band for each variable at each step in a box of its further axes. Variables run fastest.
 * Without a box, it is at their first step.
 */
export function rasterOf(parts: CubeParts, box?: Box): GridSourceOptions {
  const { name, fields, fixed } = parts;
  const [x, y] = horizontalOf(parts);
  const { geometry, columns, rows } = sharedPlane(parts.placement, x, y);
  const blended = fixed.some(({ blend }) => blend.length > 1);
  const dataType = blended ? 'float64' : widestType(fields.map((field) => field.dataType));
  const meanings = fields.map(({ meaning, dataType }) =>
    blended ? realMeaning(new GridSampleDimension(meaning, dataType)) : meaning,
  );
  const dimensions = createSampleDimensions(meanings, { dataType, numBands: fields.length });
  const further = furtherAxes(parts).map(({ name, indices }, i): Pick => {
    const first = box?.start[i] ?? 0;
    return { name, indices: indices.subarray(first, first + (box?.count[i] ?? 1)) };
  });
  const sampleDimensions = Array.from({ length: volumeOf(box?.count ?? []) }, () => dimensions).flat();
  const [tileWidth, tileGridXOffset] = tilingOf(fields[0], x, columns);
  const [tileHeight, tileGridYOffset] = tilingOf(fields[0], y, rows);

  function readField(field: Field, region: Rectangle, signal?: AbortSignal): Promise<SampleArray> {
    const read = (steps: number[], type: DataType) =>
      readPicks(
        field,
        [
          ...fixed.map(({ axis }, i) => ({ name: axis.name, indices: [axis.indices[steps[i] ?? 0]] })),
          ...further,
          { name: y.name, indices: rows.subarray(region.y, region.y + region.height) },
          { name: x.name, indices: columns.subarray(region.x, region.x + region.width) },
        ],
        type,
        signal,
      );
    return blended ? readBlended(field, fixed, read) : read([], dataType);
  }

  return {
    name,
    metadata: { ...parts.metadata, ...Object.fromEntries(fixed.map(({ axis, at }) => [axis.name, String(at)])) },
    gridGeometry: geometry,
    sampleDimensions,
    layout: completeLayout({
      width: columns.length,
      height: rows.length,
      dataType,
      numBands: sampleDimensions.length,
      tileWidth,
      tileHeight,
      tileGridXOffset,
      tileGridYOffset,
    }),
    async readRaster(region, { signal }, bands = [...sampleDimensions.keys()]) {
      const cells = region.width * region.height;
      const read = new Map<number, SampleArray>();
      for (const i of new Set(bands.map((band) => band % fields.length)))
        read.set(i, await readField(fields[i], region, signal));
      const samplesOf = (band: number) => {
        const start = Math.floor(band / fields.length) * cells;
        return (read.get(band % fields.length) as SampleArray).subarray(start, start + cells);
      };
      return {
        x: region.x,
        y: region.y,
        width: region.width,
        height: region.height,
        dataType,
        bands: bands.map(samplesOf),
      };
    },
  };
}
