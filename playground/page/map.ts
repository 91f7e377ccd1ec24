import type { Frame, Picture } from '../messages.js';
import { byId } from './dom.js';

const ARROWS: Partial<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** How many presses of an arrow cross the picture's longer side. */
const STEPS = 40;

/** The picture, and the cursor that a click or the arrow keys move over it. */
export class MapView {
  readonly #stage = byId('stage', HTMLElement);
  readonly #map = byId('map', HTMLElement);
  readonly #canvas = byId('picture', HTMLCanvasElement);
  readonly #marker = byId('cursor', HTMLElement);
  #frame: Frame | undefined;
  /** In shares of the picture, so that it stays in place when the picture is resized. */
  #cursor: readonly [number, number] | undefined;

  constructor(listeners: { onMove(): void; onResize(): void }) {
    const moveTo = (x: number, y: number) => {
      this.#place(x, y);
      listeners.onMove();
    };
    this.#map.addEventListener('click', ({ clientX, clientY }) => {
      const { left, top, width, height } = this.#canvas.getBoundingClientRect();
      moveTo((clientX - left) / width, (clientY - top) / height);
    });
    this.#map.addEventListener('keydown', (event) => {
      const arrow = ARROWS[event.key];
      if (event.altKey || event.ctrlKey || event.metaKey || !(arrow || event.key === 'Home')) return;
      event.preventDefault();
      const { width, height } = this.#canvas;
      const step = event.shiftKey ? 1 : Math.max(width, height) / STEPS;
      if (!arrow || !this.#cursor) moveTo(0.5, 0.5);
      else moveTo(this.#cursor[0] + (arrow[0] * step) / width, this.#cursor[1] + (arrow[1] * step) / height);
    });
    new ResizeObserver(listeners.onResize).observe(this.#stage);
  }

  get room(): [number, number] {
    return [Math.max(1, this.#stage.clientWidth), Math.max(1, this.#stage.clientHeight)];
  }

  /** Where the cursor is, if there is one. */
  get target(): { frame: Frame; pixel: [number, number] } | undefined {
    const [frame, cursor] = [this.#frame, this.#cursor];
    return frame && cursor && { frame, pixel: [cursor[0] * frame.width, cursor[1] * frame.height] };
  }

  show({ bitmap, frame }: Picture): void {
    this.#frame = frame;
    this.#canvas.width = frame.width;
    this.#canvas.height = frame.height;
    this.#canvas.getContext('2d')?.drawImage(bitmap, 0, 0);
    bitmap.close();
    this.#map.style.setProperty('--aspect', String(frame.width / frame.height));
    this.#map.hidden = false;
  }

  removeCursor(): void {
    this.#cursor = undefined;
    this.#marker.hidden = true;
  }

  /** For when the picture no longer shows the data that is open. */
  clear(): void {
    this.#frame = undefined;
    this.#map.hidden = true;
    this.removeCursor();
  }

  /** The cursor stops at the centres of the outer pixels, since the far edges are outside the coverage. */
  #place(x: number, y: number): void {
    const within = (share: number, pixels: number) => Math.max(0.5 / pixels, Math.min(1 - 0.5 / pixels, share));
    this.#cursor = [within(x, this.#canvas.width), within(y, this.#canvas.height)];
    this.#marker.style.left = `${100 * this.#cursor[0]}%`;
    this.#marker.style.top = `${100 * this.#cursor[1]}%`;
    this.#marker.hidden = false;
  }
}
