import type { GridEnvelope, GridGeometryDescription, Rectangle } from '../../../api/index.js';
import { type CoordinateReferenceSystem, TransformError, type WarpMethod } from '../../../api/index.js';
import { headerOf } from '../../coverage/raster/grid-source.js';
import { alphaDecides, realMeaning } from '../../coverage/raster/views.js';
import { requireMethod } from '../../coverage/values/records.js';
import { createSampleDimensions, type GridSampleDimension } from '../../coverage/values/sample-dimension.js';
import { requireSameUnits } from '../../coverage/values/units.js';
import { boundsOf, centreOf, cornersOf } from '../../geometry/envelope.js';
import { gathered, repeatingAxis, wrappingAxis } from '../../geometry/repeat.js';
import { extentEdges } from '../../grid/grid-extent.js';
import type { GridGeometry } from '../../grid/grid-geometry.js';
import { GridGeometry2D, rectangleExtent } from '../../grid/grid-geometry-2d.js';
import { intersection, sameRectangle } from '../../image/rectangle.js';
import { isFloat, widestType } from '../../image/sample-array.js';
import { findTransform } from '../../referencing/find-transform.js';
import { multiplyMatrices, shiftMatrix } from '../../referencing/matrix.js';
import { sameCRS } from '../../referencing/same-crs.js';
import { mosaicKernel } from '../core/cell-kernels.js';
import type { CommonOptions } from '../core/common-options.js';
import { copyKernel, storedAlike } from '../core/copy-kernel.js';
import { derive, type Operation } from '../core/operation.js';
import { storageFor, storedRule } from '../core/store.js';
import { projectedEnvelope, projectedResolution, regularGrid, targetGrid } from '../core/target-grid.js';
import { resampleOperation } from '../warp/resample.js';
import { withAlphaAlike } from './add-alpha.js';
import { joinMeanings } from './join-meanings.js';

/** Options of {@link mosaic}. */
export interface MosaicOptions extends CommonOptions {
  /** Where several have a value: `overlay`, the default, takes the first, and `blend` their weighted mean. */
  readonly mode?: 'overlay' | 'blend';
  /** For `blend`, a weight above 0 for each coverage. Equal when absent. */
  readonly weights?: readonly number[];
  /** How a coverage on another grid is resampled. Nearest neighbour when absent. */
  readonly method?: WarpMethod;
  /** The grid of the result. By default the first coverage's, made as fine as the finest and extended over all. */
  readonly grid?: GridGeometry | GridGeometryDescription;
}

/** The corners of a grid, or of the box around it, in a system. */
function cornersIn(crs: CoordinateReferenceSystem, other: GridGeometry2D): number[][] {
  const transform = findTransform(other.crs, crs);
  return transform.matrix
    ? cornersOf(extentEdges(other.extent)).map((corner) => transform.transform(other.gridToCRS.transform(corner)))
    : cornersOf(projectedEnvelope(other, crs));
}

const moved = (corners: number[][], axis: number, by: number) =>
  corners.map((corner) => corner.with(axis, corner[axis] + by));

/** The corners of each grid in a system, at turns of longitude that keep them together. */
function cornersTogether(crs: CoordinateReferenceSystem, grids: readonly GridGeometry2D[]): number[][][] {
  const all = grids.map((grid) => cornersIn(crs, grid));
  const boxes = all.map((corners) => boundsOf(corners, 2));
  const repeat = boxes.map((box) => wrappingAxis({ ...box, crs })).find(Boolean);
  const axis = repeat?.axis ?? 0;
  return gathered(boxes, repeat).map(({ lower }, i) => moved(all[i], axis, lower[axis] - boxes[i].lower[axis]));
}

/** The corners of another grid in a grid's system, at the turn of longitude nearest to it. */
function cornersOver(grid: GridGeometry2D, other: GridGeometry2D): number[][] {
  const corners = cornersIn(grid.crs, other);
  const repeat = repeatingAxis(grid.crs);
  if (!repeat) return corners;
  const { axis, turn } = repeat;
  const away = centreOf(boundsOf(corners, 2))[axis] - centreOf(grid.envelope)[axis];
  // Only a gap of more than a turn's half is shorter the other way round.
  return Math.abs(away) > turn * (0.5 + 1e-12) ? moved(corners, axis, -turn * Math.round(away / turn)) : corners;
}

/** The cells of a grid, were it endless, that lie over some corners. */
function cellsOver(grid: GridGeometry2D, corners: number[][]): GridEnvelope {
  const { lower, upper } = boundsOf(
    corners.map((corner) => grid.gridToCRS.inverse().transform(corner)),
    2,
  );
  const low = lower.map((value) => Math.floor(value + 0.5 + 1e-3));
  return { low, high: upper.map((value, i) => Math.max(low[i], Math.ceil(value - 0.5 - 1e-3))) };
}

/** Whether a geographic grid is so wide that it has the longitudes of one of its parts a second time. */
function recurs(
  { envelope: part }: GridGeometry2D,
  { envelope: whole }: GridGeometry2D,
  { axis, turn }: { axis: number; turn: number },
): boolean {
  return Math.max(part.upper[axis] - whole.lower[axis], whole.upper[axis] - part.lower[axis]) > turn * (1 + 1e-9);
}

function mosaicGrid(grids: readonly GridGeometry2D[], { grid }: MosaicOptions): GridGeometry2D {
  const [first] = grids;
  if (grid) return targetGrid(first, { grid });
  const cellArea = (other: GridGeometry2D) =>
    (sameCRS(other.crs, first.crs)
      ? other.resolution
      : projectedResolution(other, projectedEnvelope(other, first.crs))
    ).reduce((a, b) => a * b);
  const ratio = Math.sqrt(Math.min(...grids.map(cellArea)) / cellArea(first));
  // Cells that differ by a projection's slight distortion are not worth resampling the first coverage for.
  const factor = ratio > 0.98 ? 1 : ratio;
  const { matrix } = first.getGridToCRS('corner');
  const [x, y] = first.extent.low;
  const base = new GridGeometry2D({
    crs: first.crs,
    extent: first.extent,
    gridToCRS: multiplyMatrices(matrix, [
      [factor, 0, x * (1 - factor)],
      [0, factor, y * (1 - factor)],
      [0, 0, 1],
    ]),
    anchor: 'corner',
  });
  const { lower: low, upper: high } = boundsOf(
    cornersTogether(first.crs, grids)
      .map((corners) => cellsOver(base, corners))
      .flatMap((extent) => [extent.low, extent.high]),
    2,
  );
  return new GridGeometry2D({
    crs: first.crs,
    extent: { low: [0, 0], high: high.map((last, i) => last - low[i]) },
    gridToCRS: shiftMatrix(base.gridToCRS.matrix, low),
    anchor: 'centre',
  });
}

const apart = (parts: readonly Rectangle[]) =>
  parts.every((part, i) => parts.every((other, k) => k >= i || !intersection(part, other)));

export const mosaicOperation: Operation<MosaicOptions> = {
  name: 'mosaic',
  description: 'Joins coverages into one that covers them all.',
  parameters: {
    mode: 'overlay or blend',
    weights: 'For blend, one per coverage',
    method: 'How to resample',
    grid: 'The grid of the result',
  },
  prepare(inputs, options) {
    const headers = inputs.map(headerOf);
    const grids = headers.map(({ gridGeometry }) => regularGrid(gridGeometry));
    const [placed, lost] = [true, false].map((wanted) =>
      headers.find(({ gridGeometry }) => !!gridGeometry.crs.definition === wanted),
    );
    if (placed && lost)
      throw new TransformError(`${lost.name} has no known place on Earth, so it cannot be joined to ${placed.name}.`);
    const grid = mosaicGrid(grids, options);
    const whole = grid.extent2D;
    const longitude = repeatingAxis(grid.crs);
    return withAlphaAlike(inputs).map((input, i) => {
      const { low, high } = cellsOver(grid, cornersOver(grid, grids[i]));
      const over = { x: low[0], y: low[1], width: high[0] - low[0] + 1, height: high[1] - low[1] + 1 };
      const part = intersection(over, whole) ?? { ...whole, width: 1, height: 1 };
      // What runs off one end of a geographic grid may come in at the other.
      const own = grid.subGrid(rectangleExtent(part));
      const wraps = longitude && (!sameRectangle(part, over) || recurs(own, grid, longitude));
      return derive(resampleOperation, [input], { grid: wraps ? grid : own, method: options.method });
    });
  },
  plan(sources, { mode, grid, weights = sources.map(() => 1) }, originals = sources) {
    const blend = requireMethod(mode, ['overlay', 'blend'], 'A mosaic') === 'blend';
    if (weights.length !== sources.length || !weights.every((weight) => weight > 0 && weight < Infinity))
      throw new RangeError(`${sources.length} coverages need as many weights above 0, not [${weights}].`);
    const [first] = sources;
    const odd = sources.findIndex(({ layout }) => layout.numBands !== first.layout.numBands);
    if (odd >= 0)
      throw new RangeError(
        `${sources[odd].name} has ${sources[odd].layout.numBands} band(s), but ${first.name} has ${first.layout.numBands}.`,
      );
    const everywhere = (same: (a: GridSampleDimension, b: GridSampleDimension) => boolean) =>
      sources.every(({ sampleDimensions }) =>
        sampleDimensions.every((band, i) => same(band, first.sampleDimensions[i])),
      );
    requireSameUnits(sources.map((source) => [source.name, source]));
    const palettesOf = ({ sampleDimensions }: typeof first) => sampleDimensions.map(({ palette }) => palette).join(';');
    const repainted = sources.find((source) => palettesOf(source) !== palettesOf(first));
    if (repainted)
      throw new RangeError(
        `${first.name} and ${repainted.name} have different palettes, so one sample would mean several colours. Expand both to RGB first; in code, view('rendered') does that.`,
      );

    const stored = everywhere((a, b) => a.scale === b.scale && a.offset === b.offset && !a.rule.pieces);
    const dataType = stored ? widestType(sources.map(({ layout }) => layout.dataType)) : 'float64';
    const keepsNoData = everywhere((a, b) => Object.is(a.rule.noData, b.rule.noData));
    const bands = first.sampleDimensions.map(({ rule }, band) => ({
      ...joinMeanings(
        sources.map(({ sampleDimensions }) =>
          stored ? sampleDimensions[band].meaning : realMeaning(sampleDimensions[band]),
        ),
      ),
      bits: undefined,
      noData: stored && keepsNoData && !Number.isNaN(rule.noData) ? rule.noData : undefined,
    }));
    const dimensions = createSampleDimensions(bands, { dataType, numBands: bands.length });
    const storage = storageFor(dimensions, {
      dataType,
      masked: !isFloat(dataType) && sources.some(({ layout }) => layout.masked),
    });
    const parameters = {
      rules: sources.map(({ sampleDimensions }) =>
        sampleDimensions.map((band) => (stored ? storedRule(band) : band.rule)),
      ),
      weights: dimensions.map(({ categorical }) => (blend && !categorical ? weights : undefined)),
      alpha: alphaDecides(first.sampleDimensions, { ...first.layout, masked: false }),
      storage,
    };
    const copies =
      stored &&
      !parameters.alpha &&
      sources.every((source) => storedAlike(source, storage) && !!source.layout.masked === storage.masked);
    const extents = sources.map(({ gridGeometry }) => gridGeometry.extent2D);
    const gridGeometry = mosaicGrid(
      originals.map((original) => regularGrid(original.gridGeometry)),
      { grid },
    );
    return {
      ...storage,
      gridGeometry,
      bands,
      tile(target) {
        const regions = extents.map((extent) => intersection(extent, target));
        return copies && apart(regions.filter((region) => !!region))
          ? { kernel: copyKernel, parameters: { shift: [0, 0], storage }, regions }
          : { kernel: mosaicKernel, parameters, regions };
      },
    };
  },
};
