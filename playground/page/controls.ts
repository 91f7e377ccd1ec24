import type { Layer, Method, View } from '../messages.js';
import { byId } from './dom.js';

const TYPED = 'typed';

/** The form that says how to draw. */
export class Controls {
  readonly #band = byId('band', HTMLSelectElement);
  readonly #method = byId('method', HTMLSelectElement);
  readonly #preset = byId('preset', HTMLSelectElement);
  readonly #typed = byId('crs', HTMLInputElement);
  readonly #contours = byId('contours', HTMLInputElement);
  readonly #interval = byId('interval', HTMLInputElement);
  #layers: readonly Layer[] = [];
  /** Typed text counts only once it is submitted. */
  #crs = '';

  constructor(onChange: () => void) {
    for (const control of [this.#band, this.#method, this.#contours, this.#interval])
      control.addEventListener('change', onChange);
    this.#interval.addEventListener('input', () => {
      this.#contours.checked = true;
    });
    this.#preset.addEventListener('change', () => {
      this.crs = this.#preset.value;
      this.#typed.value = this.#crs;
      onChange();
    });
    byId('reproject', HTMLFormElement).addEventListener('submit', (event) => {
      event.preventDefault();
      this.crs = this.#typed.value.trim();
      onChange();
    });
  }

  get view(): Omit<View, 'room' | 'pixelRatio'> {
    const { value, valueAsNumber, validity } = this.#interval;
    return {
      bands: this.#layers[this.#band.selectedIndex].bands,
      method: this.#method.value as Method,
      crs: this.#crs,
      contours: this.#contours.checked,
      interval: value || validity.badInput ? valueAsNumber : undefined,
    };
  }

  /** Leaves the typed text alone, so that a mistake in it can be corrected. */
  set crs(crs: string) {
    this.#crs = crs;
    this.#preset.value = [...this.#preset.options].some(({ value }) => value === crs) ? crs : TYPED;
  }

  set layers(layers: readonly Layer[]) {
    this.#layers = layers;
    this.#band.replaceChildren(...layers.map(({ label }) => new Option(label)));
  }

  /** Forgets the choices that belong to other data. */
  reset(layers: readonly Layer[]): void {
    this.layers = layers;
    this.crs = '';
    this.#typed.value = '';
    this.#interval.value = '';
    this.#contours.checked = false;
  }
}
