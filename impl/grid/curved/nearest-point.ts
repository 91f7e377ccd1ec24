const LEAF = 12;
/** Building the tree costs about as much as this many searches without it. */
const SCANS = 40;

/** Finds the nearest of many points in space. Flatbush has two dimensions, and a sphere needs three. */
export class NearestPoint {
  readonly #order: Int32Array;
  /** The axis that splits each range of the tree, kept at the range's middle. */
  #splits: Uint8Array | undefined;
  #scans = 0;
  readonly #wanted = new Float64Array(3);
  #best = -1;
  #least = 0;

  /** @param points - Interleaved x, y and z. Those with NaN are left out. */
  constructor(private readonly points: Float64Array) {
    this.#order = new Int32Array(points.length / 3).map((_, i) => i).filter((i) => !Number.isNaN(points[3 * i]));
  }

  /** The index of the nearest point, or -1 if none is within `reach`. Of equals, the lowest. */
  find(point: ArrayLike<number>, reach: number): number {
    if (!this.#splits && ++this.#scans > SCANS) {
      this.#splits = new Uint8Array(this.#order.length);
      this.#build(0, this.#order.length, this.#splits);
    }
    this.#wanted.set(point);
    this.#best = -1;
    this.#least = reach * reach;
    this.#search(0, this.#order.length);
    return this.#best;
  }

  #build(from: number, to: number, splits: Uint8Array): void {
    if (to - from <= LEAF) return;
    const [order, points] = [this.#order, this.points];
    const spreads = [0, 1, 2].map((axis) => {
      let [least, greatest] = [Infinity, -Infinity];
      for (let i = from; i < to; i += 1 + ((to - from) >> 6)) {
        least = Math.min(least, points[3 * order[i] + axis]);
        greatest = Math.max(greatest, points[3 * order[i] + axis]);
      }
      return greatest - least;
    });
    const axis = spreads.indexOf(Math.max(...spreads));
    const middle = (from + to) >>> 1;
    for (let low = from, high = to - 1, seed = to; low < high; ) {
      // A scattered pivot, since rows of a grid come sorted.
      seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0;
      const pivot = points[3 * order[low + Math.floor((seed / 2 ** 32) * (high - low + 1))] + axis];
      let [i, j] = [low, high];
      while (i <= j) {
        while (points[3 * order[i] + axis] < pivot) i++;
        while (points[3 * order[j] + axis] > pivot) j--;
        if (i > j) break;
        const held = order[i];
        order[i++] = order[j];
        order[j--] = held;
      }
      if (middle >= i) low = i;
      else if (middle <= j) high = j;
      else break;
    }
    splits[middle] = axis;
    this.#build(from, middle, splits);
    this.#build(middle + 1, to, splits);
  }

  #consider(index: number): void {
    const x = this.points[3 * index] - this.#wanted[0];
    const y = this.points[3 * index + 1] - this.#wanted[1];
    const z = this.points[3 * index + 2] - this.#wanted[2];
    const squared = x * x + y * y + z * z;
    if (squared < this.#least || (squared === this.#least && index < this.#best)) {
      this.#least = squared;
      this.#best = index;
    }
  }

  #search(from: number, to: number): void {
    if (!this.#splits || to - from <= LEAF) {
      for (let i = from; i < to; i++) this.#consider(this.#order[i]);
      return;
    }
    const middle = (from + to) >>> 1;
    const axis = this.#splits[middle];
    const beyond = this.#wanted[axis] - this.points[3 * this.#order[middle] + axis];
    this.#consider(this.#order[middle]);
    this.#search(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to);
    if (beyond * beyond <= this.#least) this.#search(beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle);
  }
}
