import type { Matrix } from '../../api/index.js';

export function identityMatrix(dimension: number): number[][] {
  const rows: number[][] = [];
  for (let row = 0; row <= dimension; row++) rows.push(new Array(dimension + 1).fill(0).fill(1, row, row + 1));
  return rows;
}

/** The matrix that applies `b`, then `a`. */
export function multiplyMatrices(a: Matrix, b: Matrix): number[][] {
  return a.map((row) => b[0].map((_, column) => row.reduce((sum, value, k) => sum + value * b[k][column], 0)));
}

export function applyMatrix(matrix: Matrix, coordinates: ArrayLike<number>): number[] {
  const n = matrix[0].length - 1;
  // An array that is pushed to takes three times the memory, and a contour map keeps millions.
  const result = new Array<number>(matrix.length - 1);
  for (let row = 0; row < matrix.length - 1; row++) {
    let sum = 0;
    for (let column = 0; column < n; column++) sum += matrix[row][column] * coordinates[column];
    result[row] = sum + matrix[row][n];
  }
  return result;
}

/**
 * As `applyMatrix`, for the edge of a grid. A grid keeps its centres, and half a cell there and back can turn 16 into
 * 15.999999999999998, so a result within that rounding of a short decimal is that decimal.
 */
export function applyMatrixToEdge(matrix: Matrix, edge: readonly number[]): number[] {
  return applyMatrix(matrix, edge).map((value, i) => {
    const terms = matrix[i].reduce((sum, step, j) => sum + Math.abs(step * (edge[j] ?? 1)), 0);
    return (
      [0, Number(value.toPrecision(12))].find(
        (short) => Math.abs(short - value) < 2 * Number.EPSILON * terms && terms < Infinity,
      ) ?? value
    );
  });
}

/** The matrix that first adds `shift` to the coordinates. */
export function shiftMatrix(matrix: Matrix, shift: number | readonly number[]): number[][] {
  const n = matrix[0].length - 1;
  const origin = applyMatrix(matrix, typeof shift === 'number' ? new Array(n).fill(shift) : shift);
  return matrix.map((row, i) => [...row.slice(0, n), origin[i] ?? 1]);
}

/** The inverse of a square affine matrix, or `undefined` when it flattens space. */
export function invertMatrix(matrix: Matrix): number[][] | undefined {
  const n = matrix.length - 1;
  if (matrix[0].length !== n + 1) return undefined;
  const rows = identityMatrix(n)
    .slice(0, n)
    .map((unit, i) => [...matrix[i].slice(0, n), ...unit.slice(0, n)]);
  // Pivots are judged against their own row, since axes may be in degrees and in milliseconds.
  const scales = new Map(rows.map((row) => [row, Math.max(...row.slice(0, n).map(Math.abs))]));
  for (let k = 0; k < n; k++) {
    const weight = (row: number[]) => Math.abs(row[k]) / (scales.get(row) || 1);
    const best = rows.slice(k).reduce((a, b) => (weight(b) > weight(a) ? b : a));
    if (!(weight(best) > 1e-14)) return undefined;
    rows[rows.indexOf(best)] = rows[k];
    rows[k] = best;
    const pivot = best[k];
    for (let c = 0; c < 2 * n; c++) best[c] /= pivot;
    for (const row of rows) {
      const factor = row[k];
      if (row !== best && factor !== 0) for (let c = 0; c < 2 * n; c++) row[c] -= factor * best[c];
    }
  }
  const inverse = rows.map((row) => row.slice(n).map((value) => value + 0));
  const result = inverse.map((row) => [...row, 0 - row.reduce((sum, value, c) => sum + value * matrix[c][n], 0)]);
  return result.flat().every(Number.isFinite) ? [...result, [...matrix[n]]] : undefined;
}
