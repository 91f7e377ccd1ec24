import type { Rectangle, ResamplingMethod } from '../../../api/index.js';
import type { SampleRule } from '../../image/sample-rule.js';
import type { SampleStorage } from '../core/store.js';
import type { PixelMap } from './patch-mapper.js';

export interface WarpParameters {
  /** Of pixel centres; absent when every band is averaged. */
  readonly centres: PixelMap | undefined;
  /** Of pixel corners, over a rectangle one larger each way; present when a band takes `average` or `mode`. */
  readonly corners: PixelMap | undefined;
  readonly methods: readonly ResamplingMethod[];
  /** Giving stored samples. */
  readonly rules: readonly SampleRule[];
  readonly storage: SampleStorage;
  /** The source's own pixels, the cells of border around them, and the part of both that this tile needs. */
  readonly bounds: Rectangle;
  readonly padding: number;
  readonly region: Rectangle | undefined;
  /** How many columns of the source make a turn of longitude, or NaN. */
  readonly turn: number;
  /** Whether the last band is an alpha that must agree with the masks. */
  readonly alpha: boolean;
}
