import type { BandMeaning, RenderedImage } from '../../../api/index.js';
import type { GridGeometry } from '../../grid/grid-geometry.js';
import type { GridCoverageOptions } from './abstract-grid-coverage.js';

/** The parts of a {@link GridCoverage2D}. */
export interface GridCoverage2DOptions extends GridCoverageOptions {
  /** The stored samples. Its pixel coordinates are the grid's. */
  readonly image: RenderedImage;
  /** Where the cells lie. It must have every part. */
  readonly gridGeometry: GridGeometry;
  /** What each band means. */
  readonly bands?: readonly BandMeaning[];
  /** Coarser images over the same ground, finest first, each starting at the same pixel coordinates. */
  readonly overviews?: readonly RenderedImage[];
}

/** How a coverage shows its data: as stored, as real values, or as colours. */
export type ViewType = 'packed' | 'geophysics' | 'rendered';
