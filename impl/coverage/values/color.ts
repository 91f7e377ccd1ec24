import type { PaletteInterpretation } from '../../../api/index.js';

/** Red, green, blue and alpha, each from 0 to 255. */
export type Rgba = readonly [number, number, number, number];

export function parseColor(text: string): Rgba {
  if (!/^#([\da-f]{6}|[\da-f]{8})$/i.test(text))
    throw new RangeError(`The colour "${text}" is not written #rrggbb or #rrggbbaa.`);
  const [r, g, b, a = 255] = (text.slice(1).match(/../g) ?? []).map((pair) => Number.parseInt(pair, 16));
  return [r, g, b, a];
}

/** The colour at a share from 0 to 1 along evenly spaced stops. */
export function rampColor(stops: readonly Rgba[], share: number): Rgba {
  const at = Math.max(0, Math.min(1, share || 0)) * (stops.length - 1);
  const [from, to] = [stops[Math.floor(at)], stops[Math.ceil(at)]];
  const mix = (i: number) => Math.round(from[i] + (to[i] - from[i]) * (at % 1));
  return [mix(0), mix(1), mix(2), mix(3)];
}

/** A palette entry of any colour model as RGBA. */
export function paletteColor(entry: readonly number[], model: PaletteInterpretation): Rgba {
  const [a, b, c, d] = entry;
  if (model === 'gray') return [a, a, a, b ?? 255];
  if (model === 'rgb') return [a, b, c, d ?? 255];
  const channel =
    model === 'cmyk'
      ? (i: number) => ((255 - entry[i]) * (255 - d)) / 255
      : (i: number) => {
          const k = ([0, 8, 4][i] + (a / 255) * 12) % 12;
          return b - (c / 255) * Math.min(b, 255 - b) * Math.max(-1, Math.min(k - 3, 9 - k, 1));
        };
  return [Math.round(channel(0)), Math.round(channel(1)), Math.round(channel(2)), 255];
}
