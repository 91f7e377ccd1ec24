import {
  type GridDescription,
  type GridGeometryDescription,
  InvalidGridGeometryError,
  UnsupportedError,
} from '../../../api/index.js';
import { cellCount, extentSizes } from '../../grid/grid-extent.js';
import { GridGeometry } from '../../grid/grid-geometry.js';
import { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { MemoryImage } from '../../image/memory-image.js';
import { requireDataType } from '../../image/sample-array.js';
import { warnOfOptions } from '../../platform/warnings.js';
import { GRID_OPTIONS, pickOptions } from '../values/options.js';
import type { AbstractGridCoverage } from './abstract-grid-coverage.js';
import { GridCoverage2D } from './grid-coverage-2d.js';
import { GridCube } from './grid-cube.js';

export function describedGeometry({ crs, extent, gridToCRS }: GridGeometryDescription): GridGeometry {
  for (const [name, part] of Object.entries({ crs, extent, gridToCRS }))
    if (!part) throw new InvalidGridGeometryError(`The grid description has no ${name}.`);
  return new GridGeometry({ crs, extent, gridToCRS, anchor: 'centre' });
}

const DESCRIPTION_OPTIONS = [
  'crs',
  'extent',
  'gridToCRS',
  'dataType',
  'bands',
  'tileSize',
  'editable',
  'overviews',
  ...GRID_OPTIONS,
];

/** The coverage that plain data describes: a {@link GridCoverage2D} unless more than two axes are longer than one cell. */
export function describedCoverage(description: GridDescription): AbstractGridCoverage {
  warnOfOptions('A grid description', description, DESCRIPTION_OPTIONS);
  const geometry = describedGeometry(description);
  const { bands, dataType, tileSize, editable: writable, overviews = [] } = description;
  const sizes = extentSizes(geometry.extent);
  if (!bands?.length) throw new RangeError('The grid description has no bands.');
  for (const { name, values } of bands) {
    if (values?.length !== cellCount(geometry.extent))
      throw new RangeError(
        `Band "${name}" has ${values?.length} values, but ${sizes.join('×')} cells need ${cellCount(geometry.extent)}.`,
      );
  }
  requireDataType(dataType);
  // An image spans exactly two axes of the system, which a turned grid's plane may not.
  const tilted =
    geometry.gridToCRS.matrix.slice(2, -1).some((row) => row[0] !== 0 || row[1] !== 0) ||
    (sizes.slice(2).some((size) => size > 1) && !geometry.isAxisAligned);
  if (sizes.filter((size) => size > 1).length > 2 || tilted) {
    if (overviews.length > 0) throw new UnsupportedError('Only a two-dimensional grid can have overviews.');
    return new GridCube(geometry, description);
  }
  const gridGeometry = new GridGeometry2D(geometry);
  const { gridDimensionX: x, gridDimensionY: y, extent2D } = gridGeometry;
  const image = (size: readonly number[], arrays: readonly ArrayLike<number>[], editable?: boolean) =>
    new MemoryImage({
      minX: extent2D.x,
      minY: extent2D.y,
      width: size[x],
      height: size[y],
      tileWidth: tileSize?.[x],
      tileHeight: tileSize?.[y],
      dataType,
      bands: arrays,
      writable: editable,
    });
  return new GridCoverage2D({
    ...pickOptions(description, GRID_OPTIONS),
    bands,
    gridGeometry,
    image: image(
      sizes,
      bands.map(({ values }) => values),
      writable,
    ),
    overviews: overviews.map((overview) => image(overview.size, overview.bands)),
  });
}
