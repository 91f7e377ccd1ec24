import type { Legend } from '../messages.js';
import { byId, element } from './dom.js';

function painted(className: string, background: string): HTMLElement {
  const span = element('span');
  span.className = className;
  span.style.background = background;
  return span;
}

export function showLegend(legend: Legend): void {
  const key =
    legend.kind === 'ramp'
      ? [element('p', legend.min, painted('ramp', `linear-gradient(to right, ${legend.colors})`), legend.max)]
      : legend.swatches.map(({ color, label }) => element('p', painted('swatch', color), label));
  byId('legend', HTMLElement).replaceChildren(
    element('strong', legend.title),
    ...key,
    ...(legend.note ? [element('p', legend.note)] : []),
    element('p', painted('swatch missing', ''), 'missing or outside'),
  );
}
