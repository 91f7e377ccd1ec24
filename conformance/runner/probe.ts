import { Breakdown, errorOf, isDeclined, Mismatch, NotImplemented, type Thrown } from './outcomes.js';
import type { Step, Trace } from './trace.js';

/** No collection in a generated case is this long. */
const MAX_ITEMS = 100_000;

/** Members that the standard lets an implementation leave out. */
const OPTIONAL = new Set([
  'rangeElements',
  'elements',
  'locate',
  'interpolationMethod',
  'interpolationParameterTypes',
  'interpolationParameters',
  'optimalDataBlockSizes',
  'groundPoint',
  'footPrints',
  'triangleSource',
  'polygonSource',
  'temporalElements',
  'dimensionNames',
  'metadataNames',
  'getMetadataValue',
  'getRenderableImage',
  'setSample',
  'evaluateMany',
]);

/** Arguments are copied, so that an implementation which changes them cannot change what is expected. */
export function copied(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return typeof value[0] === 'number' ? value.slice() : value.map(copied);
  if (value instanceof Probe) return value.value;
  if (value instanceof Date) return new Date(value);
  if (ArrayBuffer.isView(value)) return value;
  // A plain loop, since this is the runner's busiest line.
  const copy: Record<string, unknown> = {};
  for (const key in value) if (Object(value)[key] !== undefined) copy[key] = copied(Object(value)[key]);
  return copy;
}

/** The code of the system that a description is in. */
export function systemOf(description: unknown): string | undefined {
  const { crs, slices } = Object(description) as { crs?: unknown; slices?: { grid: unknown }[] };
  return typeof crs === 'string' ? crs : slices && systemOf(slices[0]?.grid);
}

/** What a probe passes on to all that is reached through it. */
export interface Lineage {
  readonly trace: Trace;
  /** Whether the object is the suite's own. */
  readonly ours?: boolean;
  /** The description from which the coverage or image was made. */
  readonly made?: unknown;
  /** The method of the factory that made it. */
  readonly root?: string;
}

/** Makes each call of a case in the place of the check, by `Probe.send`, and may do more before and after. */
export type Habit = (target: Probe, method: string, args: readonly unknown[]) => Promise<Probe>;

/** Something that an implementation gave. Any member of it may be absent, a promise, or nonsense. */
export class Probe {
  readonly isProbe = true;

  /**
   * @param source - An expression for it in the reproducing script.
   * @param label - What messages call it.
   */
  constructor(
    readonly value: unknown,
    readonly source: string,
    readonly lineage: Lineage,
    readonly label = source,
  ) {}

  get trace(): Trace {
    return this.lineage.trace;
  }

  async #guard<T>(what: string, action: () => T): Promise<Awaited<T>> {
    if (this.trace.abandoned) throw new Breakdown('The case was abandoned.');
    try {
      return await action();
    } catch (error) {
      const { name, message } = errorOf(error);
      if (name === 'Breakdown' || error instanceof Mismatch || isDeclined(error)) throw error;
      if (name === 'NotImplementedError') throw new NotImplemented(what, OPTIONAL.has(what), message);
      this.trace.member = what;
      throw Object.assign(
        name === 'UnsupportedError'
          ? new NotImplemented(what, OPTIONAL.has(what), message)
          : new Mismatch(`${what} threw an error.`, 'a result', `${name}: ${message}`),
        { thrown: { error } },
      );
    } finally {
      this.trace.answers++;
    }
  }

  #object(): Record<string, unknown> {
    if ((typeof this.value !== 'object' && typeof this.value !== 'function') || this.value === null)
      throw this.nonsense('an object');
    return this.value as Record<string, unknown>;
  }

  nonsense(wanted: string): Mismatch {
    this.trace.last = this.source;
    this.trace.member = this.label;
    return new Mismatch(`${this.label} gave something that is not ${wanted}.`, wanted, this.value);
  }

  /** A member, which may be `undefined`. */
  async maybe(name: string): Promise<Probe> {
    const object = this.#object();
    const value = await this.#guard(name, () => object[name]);
    const source = `(await ${this.source}.${name})`;
    if (value !== undefined) this.trace.last = source;
    // A member of a result, such as the value of a pair, is put down to the call that gave the result.
    if (value !== undefined && /^create|^read|^open/.test(this.label)) this.trace.member = name;
    const isName = typeof value === 'string' && (name === 'name' || name === 'description');
    return new Probe(isName ? (this.trace.disguise?.plainName(value) ?? value) : value, source, this.lineage, name);
  }

  /** Whether it has a method. */
  has(name: string): boolean {
    const member = this.#object()[name];
    // A property in the place of a method may be a promise. Nothing awaits it, so its rejection would end the process.
    if (member instanceof Promise) member.catch(() => {});
    return typeof member === 'function';
  }

  /** A member along a path. If one is absent, the requirement is not implemented. */
  async at(...path: string[]): Promise<Probe> {
    const member = await this.maybe(path[0]);
    if (member.value === undefined) throw new NotImplemented(path[0], OPTIONAL.has(path[0]));
    return path.length > 1 ? member.at(...path.slice(1)) : member;
  }

  /** The value of a member along a path. */
  async get(...path: string[]): Promise<unknown> {
    return (await this.at(...path)).value;
  }

  /** A part without which this makes no sense, such as the value of a pair. */
  async part(name: string): Promise<Probe> {
    const member = await this.maybe(name);
    if (member.value === undefined) throw this.nonsense(`an object with "${name}"`);
    return member;
  }

  call(method: string, ...args: unknown[]): Promise<Probe> {
    return this.trace.habit ? (this.trace.habit as Habit)(this, method, args) : this.send(method, args);
  }

  /** A call that no habit has a say in. */
  async send(method: string, plain: readonly unknown[], marks?: Pick<Step, 'meddling' | 'form'>): Promise<Probe> {
    const object = this.#object();
    const action = await this.#guard(method, () => object[method]);
    if (action === undefined) throw new NotImplemented(method, OPTIONAL.has(method));
    if (typeof action !== 'function') throw new Mismatch(`${method} is not a method.`, 'a function', action);
    const { trace, ours = false, root = method } = this.lineage;
    // What a bridge hands to a function is in disguise already.
    const args = trace.disguise && this.source !== 'functions' ? trace.disguise.dress(method, plain) : plain;
    const file = args[0] instanceof Uint8Array ? trace.files.get(args[0]) : undefined;
    const operand = [args[0]].flat().find((arg) => arg instanceof Probe);
    const made = this.lineage.made ?? operand?.lineage.made;
    const name = `r${trace.steps.length + 1}`;
    const step: Step = {
      name,
      target: this.source,
      method,
      args,
      ours,
      crs: systemOf(made),
      file,
      root,
      threw: true,
      ...marks,
    };
    const told = trace.onStep?.(step, trace);
    trace.steps.push(step);
    if (told) await told;
    if (!ours && !step.meddling) [trace.last, trace.member] = [name, method];
    step.given = args.map(copied);
    const result = await this.#guard(method, () => action.apply(object, step.given));
    step.threw = false;
    const target = method === 'resample' ? Object(args[1]).grid : undefined;
    return new Probe(result, name, { trace, ours, root, made: target ?? made ?? file?.grid ?? args[0] }, method);
  }

  /** A call that may throw. It gives the result, or what was thrown. */
  async attempt(
    method: string,
    ...args: unknown[]
  ): Promise<
    | { result: Probe; error?: undefined; thrown?: undefined }
    | { result?: undefined; error: { name: string; message: string }; thrown: Thrown }
  > {
    try {
      return { result: await this.call(method, ...args) };
    } catch (failure) {
      const { thrown } = failure as Mismatch;
      if (!thrown) throw failure;
      return { error: errorOf(thrown.error), thrown };
    }
  }

  /** An expression for its items as an array. */
  get #listSource(): string {
    if (Array.isArray(this.value)) return this.source;
    return Symbol.iterator in this.#object()
      ? `[...${this.source}]`
      : `(await (async (list) => { for await (const item of ${this.source}) list.push(item); return list; })([]))`;
  }

  /** The items of a list or of any iterable, or only the first `most` of them. */
  async items(most = Infinity): Promise<Probe[]> {
    const collection = this.#object() as unknown as Iterable<unknown> & AsyncIterable<unknown>;
    if (!collection[Symbol.iterator] && !collection[Symbol.asyncIterator]) throw this.nonsense('a collection');
    const items: Probe[] = [];
    await this.#guard(`Iterating ${this.label}`, async () => {
      for await (const item of collection) {
        if (items.length >= MAX_ITEMS)
          throw new Mismatch(`${this.label} does not end.`, 'a finite collection', `over ${MAX_ITEMS} items`);
        items.push(new Probe(item, `${this.#listSource}[${items.length}]`, this.lineage, `an item of ${this.label}`));
        if (items.length >= most) return;
      }
      const { size } = collection as { size?: unknown };
      if (size instanceof Promise) size.catch(() => {});
      if (this.trace.edition > 1 && typeof size === 'number' && size !== items.length)
        throw new Mismatch(`The size of ${this.label} is not the number of its items.`, items.length, size);
    });
    return items;
  }

  /** A function of each item, in order. */
  async map<T>(read: (item: Probe, index: number) => T | Promise<T>): Promise<T[]> {
    const results: T[] = [];
    for (const [i, item] of (await this.items()).entries()) results.push(await read(item, i));
    this.trace.last = this.#listSource;
    return results;
  }

  /** Its `size`, or the length of a list. A bare iterable has neither. */
  async size(): Promise<number | undefined> {
    if (Array.isArray(this.value)) return this.value.length;
    const size = await this.maybe('size');
    return size.value === undefined ? undefined : size.number();
  }

  number(): number {
    if (typeof this.value !== 'number') throw this.nonsense('a number');
    return this.value;
  }

  /** The numbers of a list or a typed array. A `null` among them is a missing one. */
  numbers(): number[] {
    const list =
      Array.isArray(this.value) || ArrayBuffer.isView(this.value)
        ? Array.from(this.value as ArrayLike<unknown>)
        : undefined;
    if (!list?.every((item) => typeof item === 'number' || item === null)) throw this.nonsense('a list of numbers');
    this.trace.last = this.source;
    return list.map((item) => (item as number | null) ?? Number.NaN);
  }

  record(): Record<string, unknown> {
    if (Array.isArray(this.value)) throw this.nonsense('a record');
    const record = { ...this.#object() };
    return this.trace.disguise?.plainRecord(record) ?? record;
  }
}
