import type { GridDescription } from '../../api/index.js';
import { positionOf, sizesOf } from '../model/grid.js';
import { ordinarySample } from './samples.js';

/** A grid with `count` overviews, each half the last and with samples of its own; and each overview as a grid. */
export function withOverviews(
  base: GridDescription,
  count: number,
): { grid: GridDescription; levels: GridDescription[] } {
  const levels = Array.from({ length: count }, (_, level): GridDescription => {
    const sizes = sizesOf(base).map((size) => Math.ceil(size / 2 ** (level + 1)));
    const ratios = sizesOf(base).map((size, axis) => size / sizes[axis]);
    const first = positionOf(
      base,
      base.extent.low,
      ratios.map((ratio) => ratio / 2 - 0.5),
    );
    return {
      ...base,
      extent: { low: [0, 0], high: sizes.map((size) => size - 1) },
      gridToCRS: [
        ...first.map((origin, axis) => [
          base.gridToCRS[axis][0] * ratios[0],
          base.gridToCRS[axis][1] * ratios[1],
          origin,
        ]),
        [0, 0, 1],
      ],
      bands: base.bands.map((band, b) => ({
        ...band,
        values: Array.from({ length: sizes[0] * sizes[1] }, (_, i) =>
          ordinarySample(base.dataType, 4 + 4 * level, i, b),
        ),
      })),
    };
  });
  return {
    levels,
    grid: {
      ...base,
      overviews: levels.map((level) => ({ size: sizesOf(level), bands: level.bands.map(({ values }) => values) })),
    },
  };
}
