import type {
  AttributeRecord,
  DiscreteGridPointCoverage,
  GeometryLike,
  GridCoordinates,
  GridCoverage,
  GridPoint,
  GridPointValuePair,
  GridValuesMatrix,
  Position,
  SampleDimension,
  SizedIterable,
} from '../../../api/index.js';
import { extentSizes } from '../../grid/grid-extent.js';
import { ValuesMatrix } from '../../grid/values-matrix.js';
import { AbstractCoverage } from '../core/abstract-coverage.js';
import type { Mesh } from '../core/mesh.js';
import { AbstractGridCoverage } from '../raster/abstract-grid-coverage.js';
import { toGridCoverage2D } from '../raster/adopt.js';
import { SamplePlane } from '../raster/sample-plane.js';
import { bandIndex } from '../values/sample-dimension.js';
import { CrossedSquares } from './crossed-squares.js';

/** An ISO coverage that shows a grid coverage's cells as its pairs, without copying them. */
export abstract class GridView extends AbstractCoverage<GridPointValuePair> {
  /** What one level's search learnt of each band, for the next. Only a caller who holds the samples still may set it. @internal */
  searched: Map<number, CrossedSquares> | undefined;

  /** Its cells and their records. */
  protected readonly matrix: GridValuesMatrix;

  constructor(
    protected readonly raster: AbstractGridCoverage,
    envelope = raster.envelope,
  ) {
    super(envelope, raster.rangeType, {
      name: raster.name,
      metadata: raster.metadata,
      commonPointRule: raster.commonPointRule,
      sources: [raster],
    });
    this.matrix = new ValuesMatrix(
      { extent: raster.gridGeometry.extent },
      (cell) => raster.point(cell).value,
      raster.grid.placement,
    );
  }

  override get sampleDimensions(): readonly SampleDimension[] {
    return this.raster.sampleDimensions;
  }

  /** The fields that are classes, and so are never blended. */
  protected get classes(): Set<string> {
    return new Set(
      this.raster.sampleDimensions.filter(({ categorical }) => categorical).map(({ description }) => description),
    );
  }

  list(): SizedIterable<GridPointValuePair> {
    return this.raster.list();
  }

  protected pairsWithin(area: GeometryLike): SizedIterable<GridPointValuePair> {
    return this.raster.select(area);
  }

  protected nearestPairs(coordinates: number[], count: number): Iterable<GridPointValuePair & { distance: number }> {
    return this.raster
      .find(coordinates, count)
      .map(({ geometry, value, distance = 0 }) => ({ geometry, value, distance }));
  }

  /** One field of a two-dimensional grid as a mesh. `split` gives the faces of the square with these corners, in order around it. */
  protected mesh(field: string, split: (corners: number[]) => number[][], evaluate?: Mesh['evaluate']): Mesh {
    const { extent, gridToCRS } = this.raster.gridGeometry;
    const [width] = extentSizes(extent);
    const [left, top] = extent.low;
    const band = bandIndex(this.sampleDimensions, field);
    const { image, dimensions } = this.raster.planes.planeAt(extent.low);
    const plane = new SamplePlane(image, dimensions);
    const squares = this.searched?.get(band) ?? new CrossedSquares(image, band, dimensions[band].rule);
    this.searched?.set(band, squares);
    return {
      evaluate,
      valueAt: (node) => plane.valueAt(left + (node % width), top + Math.floor(node / width), band),
      positionAt: (node) => gridToCRS.transform([left + (node % width), top + Math.floor(node / width)]),
      *faces(level) {
        for (const nodes of squares.at(level))
          for (const node of nodes)
            for (const face of split([node, node + 1, node + width + 1, node + width])) yield face;
      },
    };
  }
}

class DiscreteGridView extends GridView implements DiscreteGridPointCoverage {
  get valueAssignment(): GridValuesMatrix {
    return this.matrix;
  }

  get elements(): SizedIterable<GridPointValuePair> {
    return this.list();
  }

  point(coordinates: GridCoordinates): GridPointValuePair {
    return this.raster.point(coordinates);
  }

  locate(position: Position): GridPointValuePair[] {
    return this.raster.locate(position);
  }

  protected recordsAt(coordinates: number[]): AttributeRecord[] | undefined {
    const records = this.raster.locate(coordinates).map(({ value }) => value);
    return records.length > 0 || this.raster.grid.locator.besideCells(coordinates) ? records : undefined;
  }

  override evaluateInverse(value: AttributeRecord): SizedIterable<GridPoint> {
    return this.raster.evaluateInverse(value);
  }
}

export function toOwnGrid(coverage: GridCoverage): AbstractGridCoverage {
  return coverage instanceof AbstractGridCoverage ? coverage : toGridCoverage2D(coverage);
}

/**
 * Anyone's grid coverage as ISO's discrete one, without copying. Each grid point's value holds over its whole pixel.
 *
 * @example
 * ```ts
 * import { GridCoverageFactory, toDiscreteGrid } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * const [{ geometry, value }] = toDiscreteGrid(grid).locate([11.2, 40.3]);
 * console.log(geometry.gridCoordinates, value); // → [ 1, 1 ] { band1: 4 }
 * ```
 */
export function toDiscreteGrid(
  coverage: GridCoverage,
): Required<Pick<DiscreteGridPointCoverage, 'locate' | 'elements'>> & DiscreteGridPointCoverage {
  return new DiscreteGridView(toOwnGrid(coverage));
}
