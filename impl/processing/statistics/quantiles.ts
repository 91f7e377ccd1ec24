import { type Statistics, UnsupportedError } from '../../../api/index.js';

/** Finds quantiles of values that it is shown once or, if it asks, several times. */
export interface QuantileFinder {
  add(value: number, weight: number): void;
  /** Ends a pass over the values. Without a result, it needs another. */
  finish(statistics: Statistics): (number | null)[] | undefined;
}

/** The most values that are held to be sorted. */
const MOST_HELD = 2 ** 21;
const MOST_WEIGHTED = 2 ** 24;
const BINS = 2 ** 14;

export function requireQuantiles(shares: readonly number[]): readonly number[] {
  if (!Array.isArray(shares) || !shares.every((share) => typeof share === 'number' && share >= 0 && share <= 1))
    throw new RangeError(`Quantiles are a list of shares from 0 to 1, as in [0.5], unlike ${JSON.stringify(shares)}.`);
  return shares;
}

function between(low: number, high: number, share: number): number {
  if (share === 0 || low === high) return low;
  return Number.isFinite(high - low) ? low + (high - low) * share : (1 - share) * low + share * high;
}

/** The search for the value of one rank: each pass narrows it to the values of one bin. */
class RankSearch {
  readonly #counts = new Float64Array(BINS);
  readonly #least = new Float64Array(BINS).fill(Infinity);
  readonly #greatest = new Float64Array(BINS).fill(-Infinity);

  constructor(
    private rank: number,
    public low: number,
    public high: number,
  ) {}

  add(value: number): void {
    const { low, high } = this;
    if (value < low || value > high) return;
    // The two ends have bins of their own, so every pass narrows the search, even among infinities.
    const share = (value - low) / (high - low) || 0;
    const bin = value === low ? 0 : value === high ? BINS - 1 : 1 + Math.min(BINS - 3, Math.floor(share * (BINS - 2)));
    this.#counts[bin]++;
    if (value < this.#least[bin]) this.#least[bin] = value;
    if (value > this.#greatest[bin]) this.#greatest[bin] = value;
  }

  narrow(): void {
    let bin = 0;
    while (bin < BINS - 1 && this.rank >= this.#counts[bin]) this.rank -= this.#counts[bin++];
    [this.low, this.high] = [this.#least[bin], this.#greatest[bin]];
    this.#counts.fill(0);
    this.#least.fill(Infinity);
    this.#greatest.fill(-Infinity);
  }
}

/** Exact quantiles in bounded memory: few values are sorted, and many are searched in further passes. */
export function plainQuantiles(shares: readonly number[]): QuantileFinder {
  let held: number[] = [];
  let searches: Map<number, RankSearch> | undefined;
  let open: RankSearch[] = [];
  return {
    add(value) {
      if (searches) for (const search of open) search.add(value);
      else if (held.length < MOST_HELD) held.push(value);
    },
    finish({ count, min, max }) {
      if (min === null || max === null) return shares.map(() => null);
      const places = shares.map((share) => share * (count - 1));
      const sorted = count <= MOST_HELD ? Float64Array.from(held).sort() : undefined;
      held = [];
      if (!sorted) {
        for (const search of open) search.narrow();
        const ranks = places.flatMap((place) => [Math.floor(place), Math.ceil(place)]);
        searches ??= new Map(ranks.map((rank) => [rank, new RankSearch(rank, min, max)]));
        open = [...searches.values()].filter(({ low, high }) => low < high);
        if (open.length > 0) return undefined;
      }
      const at = (rank: number) => (sorted?.[rank] ?? searches?.get(rank)?.low) as number;
      return places.map((place) => between(at(Math.floor(place)), at(Math.ceil(place)), place % 1));
    },
  };
}

/**
 * Quantiles of weighted values, as exactextract defines them. Of n sorted values, the k-th from 0 stands at k times its
 * own weight plus n − 1 times the weights before it. Equal weights give the plain quantiles.
 */
export function weightedQuantiles(shares: readonly number[]): QuantileFinder {
  let [values, weights]: number[][] = [[], []];
  return {
    add(value, weight) {
      if (values.length === MOST_WEIGHTED)
        throw new UnsupportedError(
          `Quantiles weighted by area take at most ${MOST_WEIGHTED} cells of a zone. Count its cells by their centres instead.`,
        );
      values.push(value);
      weights.push(weight);
    },
    finish() {
      const last = values.length - 1;
      const order = Uint32Array.from(values.keys()).sort((a, b) => values[a] - values[b] || weights[a] - weights[b]);
      const places = new Float64Array(order.length);
      for (let k = 0, before = 0; k <= last; before += weights[order[k++]])
        places[k] = k * weights[order[k]] + last * before;
      const found = shares.map((share) => {
        const place = share * places[last];
        const k = places.findLastIndex((own) => own <= place);
        if (k < 0 || k === last) return values[order[last]] ?? null;
        return between(values[order[k]], values[order[k + 1]], (place - places[k]) / (places[k + 1] - places[k]));
      });
      [values, weights] = [[], []];
      return found;
    },
  };
}
