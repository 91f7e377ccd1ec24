import type * as api from '../../../api/index.js';
import type { Coverage } from '../../../api/index.js';
import {
  type CRSLike,
  DATA_TYPES,
  type GridCoverage,
  type Rectangle,
  type SampleDimension,
} from '../../../api/index.js';
import { cellsOf } from '../../grid/grid-extent.js';
import { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { widestType } from '../../image/sample-array.js';
import { AffineTransform } from '../../referencing/affine-transform.js';
import { shiftMatrix } from '../../referencing/matrix.js';
import { requireCoverage } from '../values/require-coverage.js';
import { GridSampleDimension, meaningOf, SAMPLE_TYPES, withUniqueNames } from '../values/sample-dimension.js';
import { GridCoverage2D } from './grid-coverage-2d.js';
import { GridCoverageFactory } from './grid-coverage-factory.js';
import { realMeaning } from './views.js';

/** Anyone's grid geometry as ours. A transform that shows no matrix is probed for one. */
function adoptGeometry({ extent, gridToCRS }: api.GridGeometry, crs: CRSLike): GridGeometry2D {
  let { matrix } = gridToCRS;
  if (!matrix) {
    const { low, high } = extent;
    const base = gridToCRS.transform(low);
    const steps = low.map((first, i) =>
      gridToCRS.transform(low.with(i, high[i] + 1)).map((value, axis) => (value - base[axis]) / (high[i] + 1 - first)),
    );
    matrix = shiftMatrix(
      [...base.map((origin, axis) => [...steps.map((step) => step[axis]), origin]), [...low.map(() => 0), 1]],
      low.map((first) => -first),
    );
    const fitted = new AffineTransform(matrix).inverse();
    const fits = (share: number) => {
      const cell = low.map((first, i) => first + (high[i] - first) * share ** (i + 1));
      return fitted.transform(gridToCRS.transform(cell)).every((value, i) => Math.abs(value - cell[i]) < 1e-4);
    };
    if (low.length === 2 && ![0.3, 0.5, 0.8, 1].every(fits))
      return new GridGeometry2D({ crs, extent, gridToCRS, anchor: 'centre' });
  }
  return new GridGeometry2D({ crs, extent, gridToCRS: matrix, anchor: 'centre' });
}

/** Anyone's metadata, by name. */
export function metadataOf(coverage: Coverage): Record<string, string> {
  return Object.fromEntries(
    (coverage.metadataNames ?? []).flatMap((name) =>
      coverage.getMetadataValue ? [[name, coverage.getMetadataValue(name)]] : [],
    ),
  );
}

/**
 * Anyone's grid coverage as a {@link GridCoverage2D}. It reads data blocks, or failing that evaluates, tile by tile when needed.
 *
 * @throws `TypeError` if it is given a promise, a source, or a coverage without a grid.
 * @example
 * ```ts
 * import { referenceFactory, toGridCoverage2D } from 'geocoverage';
 *
 * // Any library's grid coverage will do. One of ours comes back as it is.
 * const theirs = referenceFactory.createGridCoverage({
 *   crs: 'OGC:CRS84',
 *   extent: { low: [0, 0], high: [1, 0] },
 *   gridToCRS: [[1, 0, 10], [0, -1, 40], [0, 0, 1]],
 *   dataType: 'uint8',
 *   bands: [{ name: 'height', values: [2, 6] }],
 * });
 * console.log(toGridCoverage2D(theirs).statistics()[0].mean); // → 4
 * ```
 */
export function toGridCoverage2D(coverage: GridCoverage): GridCoverage2D {
  if (coverage instanceof GridCoverage2D) return coverage;
  if (!requireCoverage(coverage)?.gridGeometry)
    throw new TypeError('This needs a grid coverage, and what it was given has no gridGeometry.');
  const gridGeometry = adoptGeometry(coverage.gridGeometry, coverage.crs);
  const { gridDimensionX: x, gridDimensionY: y, extent } = gridGeometry;
  const dimensions = Array.from(
    { length: coverage.numSampleDimensions },
    (_, i) =>
      coverage.getSampleDimension?.(i) ?? ({ description: coverage.rangeType?.fields[i].name } as SampleDimension),
  );
  const stored = typeof coverage.getDataBlockAsDouble === 'function';
  const types = dimensions.map(
    ({ sampleDimensionType: type }) =>
      DATA_TYPES.find((name) => SAMPLE_TYPES[name] === type) ?? (/^unsigned-[124]bit/.test(type) ? 'uint8' : 'float64'),
  );
  const bands = withUniqueNames(
    dimensions.map((dimension) =>
      stored ? meaningOf(dimension) : realMeaning(new GridSampleDimension(meaningOf(dimension), 'float64')),
    ),
  );
  const read = (block: Rectangle) => {
    const range = {
      low: extent.low.with(x, block.x).with(y, block.y),
      high: extent.high.with(x, block.x + block.width - 1).with(y, block.y + block.height - 1),
    };
    const values = stored
      ? coverage.getDataBlockAsDouble(range)
      : [...cellsOf(range)].flatMap((cell) =>
          Array.from(coverage.evaluateAsDouble(gridGeometry.gridToCRS.transform(cell))),
        );
    return bands.map((_, band) =>
      Float64Array.from({ length: block.width * block.height }, (_, i) => values[i * bands.length + band]),
    );
  };
  return new GridCoverageFactory().fromBlocks(read, {
    gridGeometry,
    bands,
    dataType: stored ? widestType(types) : 'float64',
    sources: [coverage],
    commonPointRule: coverage.commonPointRule,
    metadata: metadataOf(coverage),
  });
}
