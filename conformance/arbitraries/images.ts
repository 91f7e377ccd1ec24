import fc from 'fast-check';
import type { GridEnvelope, ImageDescription, Rectangle } from '../../api/index.js';
import type { Abilities } from '../abilities.js';
import { indexIn } from '../model/grid.js';
import { picks } from './grids.js';
import { awkwardSamples, between, oneOf, ordinarySample, several } from './samples.js';
import { largeSizes } from './sizes.js';

/** Images at any origin, whose tile grids start anywhere and end raggedly; and numbers to pick from them with. */
export function images(abilities: Abilities): fc.Arbitrary<{ image: ImageDescription; pick: number[] }> {
  const { dataTypes, maxBands, origins, edition } = abilities;
  const origin = oneOf(origins ? [0, 3, -2, -100] : [0]);
  return fc
    .record({
      minX: origin,
      minY: origin,
      width: between(1, 7),
      height: between(1, 6),
      tileWidth: oneOf([8, 1, 2, 3, 4]),
      tileHeight: oneOf([8, 1, 2, 3]),
      pick: picks(),
      shift: several(oneOf(origins ? [0, -1, 5] : [0]), 2),
      dataType: oneOf(dataTypes, 'a data type'),
      count: between(1, Math.min(4, maxBands)),
      pattern: between(0, 11),
      awkward: between(0, 11),
      ...(edition > 1 && { tier: largeSizes(abilities), many: between(0, 19) }),
    })
    .map(({ shift, count: few, pattern, awkward, pick, tier = [], many, ...usual }) => {
      const count = many === 19 && tier.length === 0 ? Math.min(11, maxBands) : few;
      const [width, height] = tier.map((size) => size || 2);
      const tiles = (side: number, size: number) => (size > 20 ? 32 * side : side);
      const layout =
        tier.length > 0
          ? {
              ...usual,
              width,
              height,
              tileWidth: tiles(usual.tileWidth, width),
              tileHeight: tiles(usual.tileHeight, height),
            }
          : usual;
      const extremes = awkwardSamples(layout.dataType, false);
      const bands = Array.from({ length: count }, (_, band) =>
        Array.from({ length: layout.width * layout.height }, (_, i) =>
          awkward > 0 && i === band
            ? extremes[awkward % extremes.length]
            : ordinarySample(layout.dataType, pattern, i, band),
        ),
      );
      return {
        pick,
        image: { ...layout, tileGridXOffset: layout.minX + shift[0], tileGridYOffset: layout.minY + shift[1], bands },
      };
    });
}

export function pixelsOf({ minX, minY, width, height }: ImageDescription): { extent: GridEnvelope } {
  return { extent: { low: [minX, minY], high: [minX + width - 1, minY + height - 1] } };
}

export function pixelAt(image: ImageDescription, x: number, y: number, band: number): number {
  return image.bands[band][indexIn(pixelsOf(image), [x, y])];
}

export function asRectangle({ low, high }: GridEnvelope): Rectangle {
  return { x: low[0], y: low[1], width: high[0] - low[0] + 1, height: high[1] - low[1] + 1 };
}
