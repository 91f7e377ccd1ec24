import type { EnvelopeLike, GridEnvelope } from '../../../api/index.js';
import { type Envelope, type Geometry, InvalidRangeError, type Path, type ZoneLike } from '../../../api/index.js';
import { type Bounds, boundsOf, describeEnvelope } from '../../geometry/envelope.js';
import { geometryNear } from '../../geometry/nearby.js';
import { regionsIn } from '../../geometry/region.js';
import { gathered, wrappingAxis } from '../../geometry/repeat.js';
import { boundsPolygon, pathsOf } from '../../geometry/shape.js';
import { areaOver } from '../../geometry/transform-envelope.js';
import { membersOf } from '../../geometry/zone.js';
import { GridGeometry2D, rectangleExtent } from '../../grid/grid-geometry-2d.js';
import { intersection, sameRectangle } from '../../image/rectangle.js';
import { localCRS } from '../../referencing/axes.js';
import { pickKernel } from '../core/cell-kernels.js';
import { type CommonOptions, restrictOperation } from '../core/common-options.js';
import { derive, meaningsOf, type Operation, onlySource } from '../core/operation.js';
import { GridMapping } from './grid-mapping.js';
import { resampleOperation } from './resample.js';

const isEnvelope = (area: ZoneLike): area is EnvelopeLike =>
  typeof area === 'object' && area !== null && 'lower' in area;

/** The box around those members of a zone that meet an envelope. Where that wraps, they are joined the short way round. */
function boxOfZone(zone: ZoneLike, envelope: Envelope): Envelope {
  const boxOf = (paths: readonly Path[]) => ({ ...boundsOf(paths.flat(), 2), crs: envelope.crs });
  const meets = ({ lower, upper }: Bounds) =>
    lower.every((low, i) => low <= envelope.upper[i] && upper[i] >= envelope.lower[i]);
  const near = membersOf(zone)
    .flatMap((member) => {
      const copies = regionsIn(member, envelope).filter(({ bounds }) => meets(bounds));
      // Where the grid wraps, the result keeps the longitudes in which the zone was given.
      if (wrappingAxis(envelope) && copies.length > 0) return geometryNear(member as Geometry, envelope) ?? [];
      return copies.map(({ geometry, bounds }) => geometry ?? boundsPolygon(bounds));
    })
    .flatMap((shape) => (shape.type === 'MultiPolygon' ? shape.coordinates : [pathsOf(shape)]).map(boxOf));
  if (near.length === 0)
    throw new InvalidRangeError(`The area is outside the grid, which spans ${describeEnvelope(envelope)}.`);
  const corners = gathered(near, wrappingAxis(envelope)).flatMap(({ lower, upper }) => [lower, upper]);
  return { ...boundsOf(corners, 2), crs: envelope.crs };
}

/** The cells under an area. Across the seam of a global grid they run on past its edge, rather than taking in the whole width. */
function cellsUnderArea(grid: GridGeometry2D, area: ZoneLike): GridGeometry2D {
  const box = isEnvelope(area) ? areaOver(area, grid.envelope) : boxOfZone(area, grid.envelope);
  const plain = grid.subGrid(box);
  const longitude = wrappingAxis(grid.envelope);
  const parts = regionsIn(box, grid.envelope).map(({ bounds }) => bounds);
  if (!longitude || parts.length !== 2 || box.upper[longitude.axis] - box.lower[longitude.axis] >= longitude.turn)
    return plain;
  const [across, down] = (new GridMapping(grid, grid).turn ?? [0, 0]).map(Math.abs);
  const { x, y, width, height } = grid.extent2D;
  // A grid may repeat its first column, as one whose centres run from 0° to 360° does.
  const whole = (turn: number, size: number) => Number.isInteger(turn) && turn > 0 && turn <= size;
  if (!(down === 0 ? whole(across, width) : across === 0 && whole(down, height))) return plain;
  const thrice = new GridGeometry2D({
    ...grid.toJSON(),
    crs: localCRS('unwrapped'),
    extent: rectangleExtent({ x: x - across, y: y - down, width: width + 2 * across, height: height + 2 * down }),
  });
  const nearest = parts.find(({ lower }) => lower[longitude.axis] === box.lower[longitude.axis]) ?? parts[1];
  return new GridGeometry2D({ ...grid.toJSON(), extent: thrice.subGrid(nearest).extent });
}

export const cropOperation: Operation<CommonOptions & { readonly area: ZoneLike }> = {
  name: 'crop',
  description: 'Keeps the cells that an envelope overlaps, or those whose centres are in a polygon.',
  parameters: { area: 'An envelope, a geometry or a collection' },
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
