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

/** The ISO view of a grid geometry. */
export class AffineGrid extends PlainGrid implements RectifiedGrid {
  readonly crs: CoordinateReferenceSystem;
  readonly origin: DirectPosition;
  readonly offsetVectors: readonly (readonly number[])[];
  readonly locator: CellLocator;

  constructor(readonly geometry: GridGeometry) {
    const {
      crs,
      extent,
      gridToCRS: { matrix },
    } = geometry;
    super(extent, { crs, positionAt: (coordinates) => applyMatrix(matrix, coordinates) });
    this.crs = crs;
    this.locator = new CellLocator(geometry);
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
