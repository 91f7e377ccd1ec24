import type { GridDescription } from '../../api/index.js';
import { cellsIn, realAt } from './grid.js';

type Weight = (distance: number) => number;

const tent: Weight = (d) => Math.max(0, 1 - d);
/** Keys' cubic convolution kernel, with a = -0.5. */
const keys: Weight = (d) =>
  d < 1 ? 1.5 * d ** 3 - 2.5 * d ** 2 + 1 : d < 2 ? -0.5 * d ** 3 + 2.5 * d ** 2 - 4 * d + 2 : 0;

export const WEIGHTS = { bilinear: tent, bicubic: keys };

/** The cells within `reach` of grid coordinates, with their values in one band and their weights. */
function around(
  grid: GridDescription,
  at: readonly number[],
  band: number,
  reach: number,
  weight: Weight,
): { value: number; weight: number }[] {
  const low = at.map((value) => Math.floor(value) - reach + 1);
  return cellsIn({ low, high: low.map((value) => value + 2 * reach - 1) }).map((cell) => ({
    value: realAt(grid, cell)[band],
    weight: weight(Math.abs(cell[0] - at[0])) * weight(Math.abs(cell[1] - at[1])),
  }));
}

/** The valid values of the four cells around grid coordinates. */
export function neighbourValues(grid: GridDescription, at: readonly number[], band: number): number[] {
  return around(grid, at, band, 1, tent)
    .map(({ value }) => value)
    .filter((value) => !Number.isNaN(value));
}

/** Missing where the own cell is; otherwise over the valid neighbours, and bicubic only where all 16 are. */
export function interpolatedAt(grid: GridDescription, at: readonly number[], method: 'bilinear' | 'bicubic'): number[] {
  return realAt(grid, at.map(Math.round)).map((own, band) => {
    const sixteen = around(grid, at, band, 2, keys);
    const used =
      method === 'bicubic' && sixteen.every(({ value }) => !Number.isNaN(value))
        ? sixteen
        : around(grid, at, band, 1, tent).filter(({ value }) => !Number.isNaN(value));
    return Number.isNaN(own)
      ? own
      : used.reduce((sum, { value, weight }) => sum + value * weight, 0) /
          used.reduce((sum, { weight }) => sum + weight, 0);
  });
}

/** A polynomial in x and y, as `coefficients[j][i]` of xⁱyʲ, up to a degree in each. */
export function polynomialAt(
  coefficients: readonly (readonly number[])[],
  degree: number,
  x: number,
  y: number,
): number {
  return coefficients
    .slice(0, degree + 1)
    .reduce((sum, row, j) => sum + row.slice(0, degree + 1).reduce((part, c, i) => part + c * x ** i * y ** j, 0), 0);
}

/** The same grid with one band, z, whose samples are a function of the offset from its lowest cell. */
export function withSurface(grid: GridDescription, surface: (x: number, y: number) => number): GridDescription {
  const { low } = grid.extent;
  return {
    ...grid,
    bands: [{ name: 'z', values: cellsIn(grid.extent).map(([x, y]) => surface(x - low[0], y - low[1])) }],
  };
}

/** The count, least, greatest, mean and standard deviation of the valid values. */
export function summaryOf(values: readonly number[], weights: readonly number[] = values.map(() => 1)): number[] {
  const kept = values.flatMap((value, i) =>
    Number.isNaN(value) || weights[i] === 0 ? [] : [{ value, weight: weights[i] }],
  );
  const count = kept.reduce((sum, { weight }) => sum + weight, 0);
  const mean = kept.reduce((sum, { value, weight }) => sum + value * weight, 0) / count;
  const end = (pick: (...all: number[]) => number) =>
    count === 0 ? Number.NaN : pick(...kept.map(({ value }) => value));
  return [
    count,
    end(Math.min),
    end(Math.max),
    mean,
    Math.sqrt(kept.reduce((sum, { value, weight }) => sum + weight * (value - mean) ** 2, 0) / count),
  ];
}
