import { InvalidGridGeometryError, type Matrix, TransformError } from '../../api/index.js';
import type { CoordinateTransform } from './coordinate-transform.js';
import { countPositions, requireDimension } from './dimension.js';
import { applyMatrix, invertMatrix } from './matrix.js';

/** A transform given by a matrix. */
export class AffineTransform implements CoordinateTransform {
  readonly matrix: Matrix;
  readonly sourceDimension: number;
  readonly targetDimension: number;

  constructor(matrix: Matrix) {
    const columns = matrix?.[0]?.length;
    const affine =
      Array.isArray(matrix) &&
      columns > 1 &&
      matrix.every((row) => row?.length === columns && Array.from(row).every(Number.isFinite)) &&
      Array.from(matrix[matrix.length - 1]).every((value, i) => value === (i === columns - 1 ? 1 : 0));
    if (!affine)
      throw new InvalidGridGeometryError(
        `${JSON.stringify(matrix)} is no affine matrix. Give rows of finite numbers, the last being 0, …, 0, 1.`,
      );
    this.matrix = Object.freeze(matrix.map((row) => Object.freeze(Array.from<number>(row))));
    this.sourceDimension = columns - 1;
    this.targetDimension = matrix.length - 1;
  }

  transform(coordinates: ArrayLike<number>): number[] {
    requireDimension(coordinates, this.sourceDimension, 'This transform');
    return applyMatrix(this.matrix, coordinates);
  }

  transformMany(coordinates: Float64Array): Float64Array {
    const { sourceDimension: n, targetDimension: m } = this;
    const result = new Float64Array(countPositions(coordinates, n) * m);
    for (let axis = 0; axis < m; axis++) {
      const row = Float64Array.from(this.matrix[axis]);
      for (let i = 0, o = axis; i < coordinates.length; i += n, o += m) {
        let sum = 0;
        for (let k = 0; k < n; k++) sum += row[k] * coordinates[i + k];
        result[o] = sum + row[n];
      }
    }
    return result;
  }

  inverse(): AffineTransform {
    const inverse = invertMatrix(this.matrix);
    if (!inverse) throw new TransformError(`The matrix ${JSON.stringify(this.matrix)} has no inverse.`);
    return new AffineTransform(inverse);
  }
}
