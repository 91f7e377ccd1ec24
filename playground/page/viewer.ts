import type { Input, Summary } from '../messages.js';
import { Controls } from './controls.js';
import { CubePanel } from './cube-panel.js';
import { byId, factItems, messageOf, say } from './dom.js';
import { Engine } from './engine.js';
import { markOpen } from './inputs.js';
import { showLegend } from './legend.js';
import { MapView } from './map.js';

function showSummary({ name, facts, metadata }: Summary): void {
  say('name', name);
  byId('facts', HTMLElement).replaceChildren(...factItems(facts));
  byId('metadata', HTMLElement).replaceChildren(...factItems(metadata));
  byId('more', HTMLElement).hidden = metadata.length === 0;
}

/** Opens data, draws it and reads values from it. */
export class Viewer {
  readonly #controls = new Controls(() => {
    for (const id of ['error', 'problem']) say(id, '');
    this.#draw();
  });
  readonly #map = new MapView({ onMove: () => this.#probe(), onResize: () => this.#draw() });
  readonly #cube = new CubePanel(() => this.#choose());
  readonly #progress = byId('opened', HTMLProgressElement);
  /** Each input gets a worker of its own, so a bad one leaves the last in use, and a slow one can be dropped at once. */
  #engine: Engine | undefined;
  #opening: { engine: Engine; name: string } | undefined;
  #drawing = false;
  #drawnCRS = '';

  async open(input: Input): Promise<void> {
    this.#opening?.engine.stop();
    const engine = new Engine();
    this.#opening = {
      engine,
      name: 'files' in input ? input.files[0].name : 'folder' in input ? input.folder : 'the sample',
    };
    this.#progress.hidden = true;
    say('error', '');
    this.#showActivity();
    try {
      const summary = await engine.ask('open', input, (done) => {
        this.#progress.value = done;
        this.#progress.hidden = false;
      });
      if (!summary) return;
      this.#engine?.stop();
      this.#engine = engine;
      this.#drawnCRS = '';
      this.#controls.reset(summary.layers);
      this.#cube.show(summary.cube, true);
      this.#map.clear();
      for (const id of ['legend', 'caption', 'values', 'problem']) say(id, '');
      markOpen(input);
      showSummary(summary);
      this.#draw();
    } catch (error) {
      engine.stop();
      say('error', `Could not open that. ${messageOf(error)}`);
    }
    this.#opening = undefined;
    this.#progress.hidden = true;
    this.#showActivity();
  }

  /** Shows another slice of the cube that is open. */
  async #choose(): Promise<void> {
    say('error', '');
    this.#drawing = true;
    this.#showActivity();
    try {
      const summary = await this.#engine?.ask('choose', this.#cube.choice);
      if (!summary) return;
      this.#controls.layers = summary.layers;
      this.#cube.show(summary.cube, false);
      showSummary(summary);
      return this.#draw();
    } catch (error) {
      say('error', `Could not read that. ${messageOf(error)}`);
    }
    this.#drawing = false;
    this.#showActivity();
  }

  async #draw(): Promise<void> {
    if (!this.#engine) return;
    const view = { ...this.#controls.view, room: this.#map.room, pixelRatio: devicePixelRatio };
    this.#drawing = true;
    this.#showActivity();
    try {
      const picture = await this.#engine.ask('draw', view);
      if (!picture) return;
      if (view.crs !== this.#drawnCRS) this.#map.removeCursor();
      this.#drawnCRS = view.crs;
      this.#map.show(picture);
      showLegend(picture.legend);
      say('caption', picture.caption);
      if (picture.problem) say('problem', picture.problem);
      this.#probe();
    } catch (error) {
      const reprojecting = view.crs !== this.#drawnCRS;
      say(
        reprojecting ? 'problem' : 'error',
        `Could not ${reprojecting ? 'reproject' : 'draw that'}. ${messageOf(error)}`,
      );
      if (reprojecting) {
        // The failed request may have superseded other changes, which are still wanted.
        this.#controls.crs = this.#drawnCRS;
        return this.#draw();
      }
    }
    this.#drawing = false;
    this.#showActivity();
  }

  async #probe(): Promise<void> {
    const { target } = this.#map;
    if (!target) {
      this.#cube.showSeries(undefined);
      return say('values', '');
    }
    try {
      const request = { ...target, method: this.#controls.view.method };
      const facts = await this.#engine?.ask('probe', request);
      if (facts && this.#map.target) byId('values', HTMLElement).replaceChildren(...factItems(facts));
      const found = facts && (await this.#engine?.ask('series', request));
      if (found && this.#map.target) this.#cube.showSeries(found.series);
    } catch (error) {
      say('values', '');
      say('error', `Could not read the value. ${messageOf(error)}`);
    }
  }

  #showActivity(): void {
    const activity = this.#opening ? `Opening ${this.#opening.name}…` : this.#drawing ? 'Drawing…' : '';
    say('activity', activity);
    byId('stage', HTMLElement).setAttribute('aria-busy', String(activity !== ''));
  }
}
