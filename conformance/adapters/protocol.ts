// The suite's side of the protocol that docs/protocol.md describes: how values and objects cross as JSON.

import { type Adapter, REMOTE } from '../implementation.js';
import { fromBase64, toBase64 } from '../runner/base64.js';
import { show } from '../runner/literal.js';

const PROTOCOL_VERSION = 1;

/** Sends one request, and gives the `result` of its reply. It rejects with the reply's `error`. */
export type Send = (request: Record<string, unknown>) => Promise<unknown>;

/** How many items of a lazy collection to ask for at once. */
const PAGE = 500;

const handles = new WeakMap<object, unknown>();

function encode(value: unknown): unknown {
  if (typeof value === 'number')
    return Number.isFinite(value) && !Object.is(value, -0) ? value : { $number: show(value) };
  if (typeof value !== 'object' || value === null) return value ?? null;
  if (handles.has(value)) return { $object: handles.get(value) };
  if (value instanceof Date) return { $date: value.toISOString() };
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as ArrayLike<unknown>, encode);
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) => (item === undefined ? [] : [[key, encode(item)]])),
  );
}

/** An object of the other process. Its methods and properties give promises. */
function remoteObject({ $object: object, methods = [], properties = [] }: Record<string, unknown>, send: Send): object {
  const names = (list: unknown) => {
    if (!Array.isArray(list) || list.some((name) => typeof name !== 'string'))
      throw new TypeError(`The methods and the properties of an object are lists of names, unlike ${show(list)}.`);
    // With a member of this name, the object would be taken for a promise.
    return list.filter((name) => name !== 'then') as string[];
  };
  const ask = async (request: Record<string, unknown>) => decode(await send({ ...request, object }), send);
  const call = (name: string, args: unknown[]) =>
    ask({
      op: 'call',
      name,
      args: args
        .slice(0, args.findLastIndex((arg) => arg !== undefined) + 1)
        .map((arg) =>
          /GeoTiff|^openCube|^setPacked/.test(name) && arg instanceof Uint8Array
            ? { $bytes: toBase64(arg) }
            : encode(arg),
        ),
    });
  const remote = Object.fromEntries(names(methods).map((name) => [name, (...args: unknown[]) => call(name, args)]));
  for (const name of names(properties))
    Object.defineProperty(remote, name, { get: () => ask({ op: 'get', name }), configurable: true });
  if (names(methods).includes('items')) {
    Object.defineProperty(remote, Symbol.asyncIterator, {
      async *value() {
        for (let first = 0; ; first += PAGE) {
          const page = (await call('items', [first, PAGE])) as unknown[];
          yield* page;
          if (page.length < PAGE) return;
        }
      },
    });
  }
  handles.set(remote, object);
  return remote;
}

function decode(value: unknown, send: Send): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => decode(item, send));
  const members = value as Record<string, unknown>;
  if ('$object' in members) return remoteObject(members, send);
  if ('$date' in members) return new Date(String(members.$date));
  if ('$bytes' in members) return fromBase64(String(members.$bytes));
  if (!('$number' in members))
    return Object.fromEntries(Object.entries(members).map(([key, item]) => [key, decode(item, send)]));
  if (!['NaN', 'Infinity', '-Infinity', '-0'].includes(members.$number as string))
    throw new TypeError(`A $number is "NaN", "Infinity", "-Infinity" or "-0", unlike ${show(members.$number)}.`);
  return Number(members.$number);
}

/** Greets the other process, and gives its implementation. */
export async function connect(send: Send): Promise<Adapter> {
  const greeting = decode(await send({ op: 'hello', protocol: PROTOCOL_VERSION }), send);
  const { protocol, supports, ...implementation } = Object(greeting) as Adapter & { protocol?: unknown };
  if (protocol !== PROTOCOL_VERSION)
    throw new Error(
      `It answered hello with the protocol ${show(protocol)}, and this suite speaks ${PROTOCOL_VERSION}.`,
    );
  // Another process cannot fill an array of ours.
  return { ...implementation, supports: { ...supports, destinations: false }, ...{ [REMOTE]: true } };
}
