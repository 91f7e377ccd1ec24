import type { CubeChoice, CubeChoices, Series } from '../messages.js';
import { byId, element } from './dom.js';

const CHART = { width: 300, height: 110, margin: 4 };

function shape(tag: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** The choice of a variable, a slider for each axis, and the chart of a series. */
export class CubePanel {
  readonly #panel = byId('cube', HTMLElement);
  readonly #variable = byId('variable', HTMLSelectElement);
  readonly #axes = byId('axes', HTMLElement);
  readonly #chart = byId('series', HTMLElement);
  #shown: CubeChoices | undefined;
  #sliders = new Map<string, HTMLInputElement>();

  constructor(private readonly onChange: () => void) {
    this.#variable.addEventListener('change', onChange);
  }

  get choice(): CubeChoice {
    const steps = Object.fromEntries([...this.#sliders].map(([name, slider]) => [name, slider.valueAsNumber]));
    return { variable: this.#variable.value, steps };
  }

  /** Sliders are made anew only for other data, so that one which is being dragged stays in the hand. */
  show(choices: CubeChoices | undefined, fresh: boolean): void {
    this.#panel.hidden = !choices;
    if (!fresh && choices?.variable === this.#shown?.variable) return;
    this.#shown = choices;
    this.#sliders.clear();
    this.showSeries(undefined);
    this.#variable.replaceChildren(
      ...(choices?.variables ?? []).map((name) => new Option(name, name, false, name === choices?.variable)),
    );
    this.#axes.replaceChildren(...(choices?.axes ?? []).map((axis) => this.#slider(axis)));
  }

  #slider({ name, labels, step }: CubeChoices['axes'][number]): HTMLElement {
    const slider = Object.assign(element('input'), {
      type: 'range',
      max: String(labels.length - 1),
      disabled: labels.length === 1,
    });
    const place = element('strong');
    const tell = () => {
      place.textContent = slider.ariaValueText = labels[slider.valueAsNumber];
    };
    slider.valueAsNumber = step;
    slider.ariaLabel = name;
    slider.addEventListener('input', () => {
      tell();
      this.onChange();
    });
    tell();
    this.#sliders.set(name, slider);
    return element('label', element('span', `${name} `, place), slider);
  }

  showSeries(series: Series | undefined): void {
    this.#chart.hidden = !series;
    this.#chart.replaceChildren();
    if (!series) return;
    const { name, axis, first, step, places, values, range, rangeLabels } = series;
    const { width, height, margin } = CHART;
    const share = (value: number, from: number, to: number) => (to === from ? 0.5 : (value - from) / (to - from));
    const x = (i: number) => margin + (width - 2 * margin) * share(places[i], places[0], places[places.length - 1]);
    const y = (i: number) => margin + (height - 2 * margin) * share(values[i], range[1], range[0]);
    const known = (i: number) => Number.isFinite(values[i] + places[i]);
    // A step of no length lets a value between two missing ones show as a dot.
    const line = values.map((_, i) =>
      known(i) ? `${known(i - 1) ? 'L' : 'M'}${x(i).toFixed(1)} ${y(i).toFixed(1)}h0` : '',
    );
    const labels = this.#shown?.axes.find((other) => other.name === axis)?.labels ?? [];
    const caption = `${name} along ${axis}, from ${rangeLabels[0]} to ${rangeLabels[1]}`;
    const chart = shape('svg', { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': caption });
    chart.append(shape('path', { d: line.join('') }));
    if (known(step - first)) chart.append(shape('circle', { cx: x(step - first), cy: y(step - first), r: 3.5 }));
    const ends = element('p', element('span', labels[first]), element('span', labels[first + values.length - 1]));
    this.#chart.append(element('figcaption', caption), chart, ends);
  }
}
