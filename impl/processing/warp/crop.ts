import type { EnvelopeLike, GeometryLike, GridEnvelope } from '../../../api/index.js';
import { InvalidRangeError } from '../../../api/index.js';
import { boundsOf, describeEnvelope, readEnvelope } from '../../geometry/envelope.js';
import { geometryNear } from '../../geometry/nearby.js';
import { regionsIn } from '../../geometry/region.js';
import { pathsOf } from '../../geometry/shape.js';
import { transformEnvelope } from '../../geometry/transform-envelope.js';
import { GridGeometry2D, rectangleExtent } from '../../grid/grid-geometry-2d.js';
import { intersection, sameRectangle } from '../../image/rectangle.js';
import { localCRS, longitudeAxis } from '../../referencing/axes.js';
import { pickKernel } from '../core/cell-kernels.js';
import { type CommonOptions, restrictOperation } from '../core/common-options.js';
import { derive, meaningsOf, type Operation, onlySource } from '../core/operation.js';
import { GridMapping } from './grid-mapping.js';
import { resampleOperation } from './resample.js';

const isEnvelope = (area: GeometryLike): area is EnvelopeLike =>
  typeof area === 'object' && area !== null && 'lower' in area;

/** The cells under an area. Across the seam of a global grid they run on past its edge, rather than taking in the whole width. */
function cellsUnderArea(grid: GridGeometry2D, area: GeometryLike): GridGeometry2D {
  const shape = isEnvelope(area) ? undefined : geometryNear(area, grid.envelope);
  if (!shape && !isEnvelope(area))
    throw new InvalidRangeError(`The area is outside the grid, which spans ${describeEnvelope(grid.envelope)}.`);
  const box = shape
    ? { ...boundsOf(pathsOf(shape).flat(), 2), crs: grid.crs }
    : transformEnvelope(readEnvelope(area as EnvelopeLike, grid.crs), grid.crs);
  const plain = grid.subGrid(box);
  const longitude = longitudeAxis(grid.crs);
  const parts = regionsIn(box, grid.envelope).map(({ bounds }) => bounds);
  if (
    !longitude ||
    parts.length !== 2 ||
    plain.extent2D.width < grid.extent2D.width ||
    box.upper[longitude.axis] - box.lower[longitude.axis] >= longitude.turn
  )
    return plain;
  const columns = new GridMapping(grid, grid).turn;
  if (columns?.[1] !== 0 || Math.abs(columns[0]) !== grid.extent2D.width) return plain;
  const { x, y, width, height } = grid.extent2D;
  const thrice = new GridGeometry2D({
    ...grid.toJSON(),
    crs: localCRS('unwrapped'),
    extent: rectangleExtent({ x: x - width, y, width: 3 * width, height }),
  });
  const nearest = parts.find(({ lower }) => lower[longitude.axis] === box.lower[longitude.axis]) ?? parts[1];
  return new GridGeometry2D({ ...grid.toJSON(), extent: thrice.subGrid(nearest).extent });
}

export const cropOperation: Operation<CommonOptions & { readonly area: GeometryLike }> = {
  name: 'crop',
  description: 'Keeps the cells that an envelope overlaps, or those whose centres are in a polygon.',
  parameters: { area: 'An envelope or a geometry' },
  prepare: (inputs, { area }) =>
    inputs.map((input) => (isEnvelope(area) ? input : derive(restrictOperation, [input], { roi: area }))),
  plan(sources, { area }) {
    const source = onlySource(sources, 'crop');
    const gridGeometry = cellsUnderArea(source.gridGeometry, area);
    const inside = intersection(gridGeometry.extent2D, source.gridGeometry.extent2D);
    if (!inside || !sameRectangle(inside, gridGeometry.extent2D))
      return resampleOperation.plan(sources, { grid: gridGeometry });
    return cellsOperation.plan(sources, gridGeometry.extent);
  },
};

/** Keeps a range of cells as they are. */
export const cellsOperation: Operation<GridEnvelope> = {
  name: 'cells',
  description: 'Keeps a range of cells.',
  plan([source], range) {
    const { dataType, masked } = source.layout;
    const parameters = { bands: [...source.sampleDimensions.keys()] };
    return {
      gridGeometry: source.gridGeometry.subGrid(range),
      bands: meaningsOf(source),
      dataType,
      masked,
      tile: (target) => ({ kernel: pickKernel, parameters, regions: [target] }),
    };
  },
};
