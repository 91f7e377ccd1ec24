import type { GridDescription, ImageDescription } from '../../api/index.js';
import type { Abilities } from '../abilities.js';
import { STAND_INS } from '../model/stand-ins.js';
import { encodeTiff, type FileLayout } from '../model/tiff-writer.js';
import { type Lineage, Probe } from './probe.js';

/** The implementation, as a check sees it. */
export class Subject extends Probe {
  constructor(
    factory: unknown,
    lineage: Lineage,
    readonly abilities: Abilities,
  ) {
    super(factory, 'factory', lineage);
  }

  /** The relative rounding error of its arithmetic on values. */
  get epsilon(): number {
    return this.abilities.precision === 'float32' ? 2 ** -23 : Number.EPSILON;
  }

  /** The input of an operation, which is the suite's own if the implementation cannot make one. */
  #make(method: keyof typeof STAND_INS, description: unknown): Promise<Probe> {
    const lacking = this.abilities.edition > 1 && !this.has(method);
    return (lacking ? new Probe(STAND_INS, 'standIns', { ...this.lineage, ours: true }) : this).call(
      method,
      description,
    );
  }

  /** A grid coverage: from the description, or from a file of it. */
  grid(description: GridDescription): Promise<Probe> {
    return this.abilities.viaFiles ? this.file(description) : this.#make('createGridCoverage', description);
  }

  image(description: ImageDescription): Promise<Probe> {
    return this.#make('createImage', description);
  }

  /** A GeoTIFF of a grid. A report shows what it holds, in place of its bytes. */
  encode(plain: GridDescription, layout: FileLayout = {}): Uint8Array {
    const grid = this.trace.disguise?.dressGrid(plain) ?? plain;
    const bytes = encodeTiff(grid, layout);
    this.trace.files.set(bytes, { grid, layout });
    return bytes;
  }

  /** A grid coverage from a file. */
  file(description: GridDescription, layout?: FileLayout): Promise<Probe> {
    return this.call('readGeoTiff', this.encode(description, layout));
  }

  /** Options that do not decide a requirement, and that the first edition gave all the same. */
  formerly<Options extends object>(options: Options): Partial<Options> {
    return this.abilities.edition < 2 ? options : {};
  }
}
