import type { SampleArray } from '../../../api/index.js';
import { TYPE_RANGES } from '../../image/sample-array.js';
import type { Encoding } from './encoding.js';

/** The nearest float of 16 or 24 bits. */
function roundToSmallFloat(value: number, bits: number): number {
  const [bias, fractionBits] = bits === 16 ? [15, 10] : [63, 16];
  const step = 2 ** (Math.max(1 - bias, Math.floor(Math.log2(Math.abs(value)))) - fractionBits);
  const steps = value / step;
  const rounded = step * (Math.abs(steps % 1) === 0.5 ? 2 * Math.round(steps / 2) : Math.round(steps));
  return Math.abs(rounded) >= 2 ** (bias + 1) ? value * Infinity : rounded;
}

/**
 * Gives the no-data value to each float that stands for it without being it:
 * - one within a few float32 steps, as in GDAL, since writers round the value in the tag;
 * - the type's largest, where the tag has that cut to a few digits, such as -3.4e38, or the other way round;
 * - what the value becomes in a float of 16 or 24 bits.
 */
export function snapToNoData(samples: SampleArray, noData: number, { bits }: Encoding): void {
  const size = Math.abs(noData);
  const largest = bits === 64 ? Number.MAX_VALUE : TYPE_RANGES.float32[1];
  const reach = size * (size > 3.4e38 ? 1e-5 : 2 ** -21);
  for (let i = 0; i < samples.length; i++) if (Math.abs(samples[i] - noData) < reach) samples[i] = noData;
  if (bits < 32) {
    const stored = roundToSmallFloat(noData, bits) || noData;
    for (let i = 0; i < samples.length; i++) if (samples[i] === stored) samples[i] = noData;
  } else if (size > largest / 4) {
    const [sign, from] = [Math.sign(noData), (bits === 64 ? 0.94 : 0.999) * largest];
    for (let i = 0; i < samples.length; i++)
      if (sign * samples[i] >= from && sign * samples[i] <= largest) samples[i] = noData;
  }
}
