// Finds how a server spells what no description says: the names of axes and parameters, mostly.

import { Breakdown, Unsupported } from '../runner/outcomes.js';
import { answerTo } from './answer.js';
import { type Ask, queryFor } from './ask.js';
import type { Cells } from './cells.js';
import { WGS_84 } from './fixtures.js';
import type { Readers } from './readers.js';
import type { Published, Server, Spelling } from './server.js';

const GRID_AXES = ['i', 'j'].map((name) => `http://www.opengis.net/def/axis/OGC/1/${name}`) as [string, string];

/** The parts of a spelling that a request uses. No other is tried. */
interface Needs {
  readonly namesAxes: boolean;
  readonly subsetIn: string | undefined;
  readonly scales: boolean;
  readonly bands: boolean;
}

export class Speller {
  readonly #known = new Map<string, Promise<Spelling>>();

  constructor(
    readonly server: Server,
    readonly readers: Readers,
  ) {}

  /**
   * The first spelling with which a plain request has its effect; or else the first that is not refused, so that a fault
   * is shown as what it is.
   */
  async #choose(
    coverage: Published,
    spellings: readonly Spelling[],
    probe: Partial<Ask>,
    worked: (cells: Cells) => boolean,
  ): Promise<Spelling | undefined> {
    if (spellings.length === 1) return spellings[0];
    const { server, readers } = this;
    const ask = { fixture: coverage.fixture.name, format: coverage.formats[0], ...probe };
    let taken: Spelling | undefined;
    for (const spelling of spellings) {
      const request = server.requestFor(coverage, queryFor(coverage, ask, spelling, readers), spelling);
      const answer = await answerTo(server.client, request, readers).catch((error) =>
        error instanceof Breakdown ? undefined : Promise.reject(error),
      );
      if (!answer || (await answer.read().then(worked, () => false))) return spelling;
      if (answer.kind !== 'refusal') taken ??= spelling;
    }
    return taken;
  }

  /** The first coverage whose axes are like this one's. What holds for that is taken to hold for both. */
  #peerOf(coverage: Published): Published {
    const kindOf = ({ fixture, formats, description: { axes, gridAxes } }: Published) =>
      String([fixture.system, formats, axes, gridAxes]);
    return this.server.published.find((other) => kindOf(other) === kindOf(coverage)) ?? coverage;
  }

  async #ofSubset(coverage: Published, subsetIn: string | undefined): Promise<Spelling> {
    const { fixture, description } = coverage;
    const spellings = this.server.spellingsOf(coverage, subsetIn ?? fixture.system);
    if (!this.server.claims.has('subset')) return spellings[0];
    const probe = { columns: [2, 4], rows: [2, 4], subsetIn };
    const isSmaller = ({ size }: Cells) => size.every((count, axis) => count < fixture.size[axis]);
    const found = await this.#choose(coverage, spellings, probe, isSmaller);
    if (found || subsetIn || description.axes || fixture.system === WGS_84) return found ?? spellings[0];
    throw new Unsupported(`The server names no axes for ${fixture.name}, and takes none of the usual names.`);
  }

  async #find(coverage: Published, { namesAxes, subsetIn, scales, bands }: Needs): Promise<Spelling> {
    const peer = this.#peerOf(coverage);
    let spelling = namesAxes ? await this.#ofSubset(peer, subsetIn) : this.server.spellingsOf(peer, WGS_84)[0];
    if (scales) {
      const { gridAxes } = peer.description;
      const usual = this.server.spellingsOf(peer, peer.fixture.system).map(({ axes }) => axes);
      const names = [spelling.axes, ...usual, ...(gridAxes ? [gridAxes, GRID_AXES] : [])];
      const spellings = names.map((scaleAxes) => ({ ...spelling, scaleAxes }));
      const isScaled = ({ size }: Cells) => String(size) === '4,3';
      spelling = (await this.#choose(peer, spellings, { scaling: { by: 'size', x: 4, y: 3 } }, isScaled)) ?? spelling;
    }
    if (bands) {
      const spellings = this.server.bandParameters.map((bandParameter) => ({ ...spelling, bandParameter }));
      const hasOne = ({ cells }: Cells) => cells[0]?.values.length === 1;
      spelling = (await this.#choose(coverage, spellings, { bands: [1] }, hasOne)) ?? spelling;
    }
    return spelling;
  }

  spell(coverage: Published, { columns, rows, byBox, subsetIn, scaling, bands }: Ask): Promise<Spelling> {
    const scales = !!scaling && scaling.by !== 'factor';
    const needs = { namesAxes: scales || (!!(columns || rows) && !byBox), subsetIn, scales, bands: !!bands };
    const key = JSON.stringify([coverage.id, needs]);
    const spelling = this.#known.get(key) ?? this.#find(coverage, needs);
    this.#known.set(key, spelling);
    return spelling;
  }
}
