import type { Rectangle, WarpMethod } from '../../../api/index.js';
import type { SampleRule } from '../../image/sample-rule.js';
import type { SampleStorage } from '../core/store.js';
import type { Footprints } from './footprints.js';
import type { Turn } from './laps.js';
import type { PixelMap } from './patch-mapper.js';

export interface WarpParameters {
  /** Of pixel centres; absent when every band is averaged. */
  readonly centres: PixelMap | undefined;
  /** Present when a band takes `average`, `mode` or `sum`. */
  readonly footprints: Footprints | undefined;
  readonly methods: readonly WarpMethod[];
  /** By how much bilinear and bicubic widen along the source's columns and rows, if they do. */
  readonly widening: readonly number[] | undefined;
  /** For each band, from stored samples to real values. A sum needs them. */
  readonly scales: readonly { readonly scale: number; readonly offset: number }[];
  /** Giving stored samples. */
  readonly rules: readonly SampleRule[];
  readonly storage: SampleStorage;
  /** The source's own pixels, the cells of border around them, and the part of both that this tile needs. */
  readonly bounds: Rectangle;
  readonly padding: number;
  readonly region: Rectangle | undefined;
  readonly turn: Turn;
  /** Whether the last band is an alpha that must agree with the masks. */
  readonly alpha: boolean;
}
