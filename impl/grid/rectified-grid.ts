import type {
  CoordinateReferenceSystem,
  DirectPosition,
  GridCoordinates,
  Position,
  RectifiedGrid,
} from '../../api/index.js';
import { outsideError, toCoordinates } from '../geometry/position.js';
import { applyMatrix } from '../referencing/matrix.js';
import { CellLocator } from './cell-locator.js';
import { PlainGrid } from './grid.js';
import type { GridGeometry } from './grid-geometry.js';

/** The ISO view of a grid geometry. It is rectified only if the geometry is affine. */
export class AffineGrid extends PlainGrid implements RectifiedGrid {
  readonly crs: CoordinateReferenceSystem;
  declare readonly origin: DirectPosition;
  declare readonly offsetVectors: readonly (readonly number[])[];
  readonly locator: CellLocator;

  constructor(readonly geometry: GridGeometry) {
    const {
      crs,
      extent,
      curve,
      gridToCRS: { matrix },
    } = geometry;
    const positionAt = (coordinates: readonly number[]) =>
      curve ? Array.from(curve.transformMany(Float64Array.from(coordinates))) : applyMatrix(matrix, coordinates);
    super(extent, { crs, positionAt, wraps: curve && !curve.map.separable });
    this.crs = crs;
    this.locator = new CellLocator(geometry);
    if (curve) return;
    const column = (axis: number) => matrix.slice(0, -1).map((row) => row[axis]);
    this.origin = { coordinates: column(this.dimension), crs };
    this.offsetVectors = extent.low.map((_, axis) => column(axis));
  }

  transformCoordinates(coordinates: GridCoordinates): DirectPosition {
    return { coordinates: this.geometry.gridToCRS.transform(coordinates), crs: this.crs };
  }

  inverseTransformCoordinates(position: Position): GridCoordinates {
    const coordinates = toCoordinates(position, this.crs);
    const found = this.locator.locate(coordinates);
    if (!found) throw outsideError(coordinates, this.geometry.envelope);
    return found.cell;
  }
}
