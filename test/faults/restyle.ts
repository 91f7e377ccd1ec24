const originals = new WeakMap();

const unwrapped = (value) =>
  originals.get(value) ?? (Array.isArray(value) && originals.has(value[0]) ? value.map(unwrapped) : value);

/**
 * The object, and all that is reached through it, in another style. Each hook may be absent.
 * - `call(name, run, args)` stands in for every method.
 * - `member(name, value)` changes each result and property before it is itself restyled.
 * - `deliver(read)` hands over a result or a property.
 * - `collection(items)` stands in for every lazy collection.
 */
export function restyled(object, style) {
  const { call = (_, run) => run(), member = (_, value) => value, deliver = (read) => read(), collection } = style;
  const isData = (value) =>
    Object.getPrototypeOf(value) === Object.prototype &&
    Object.values(Object.getOwnPropertyDescriptors(value)).every(
      (own) =>
        'value' in own &&
        (typeof own.value !== 'object' || own.value === null || own.value instanceof Date) &&
        typeof own.value !== 'function',
    ) &&
    !value[Symbol.iterator];

  function wrap(value) {
    if (typeof value !== 'object' || value === null || value instanceof Date || ArrayBuffer.isView(value)) return value;
    if (Array.isArray(value)) return typeof value[0] === 'object' ? value.map(wrap) : value;
    if (isData(value)) return value;
    if (value[Symbol.iterator] && !value.next) return (collection ?? Array.from)(Array.from(value, wrap));
    const finish = (name, result) =>
      result instanceof Promise
        ? result.then((own) => finish(name, own))
        : result === undefined
          ? result
          : wrap(member(name, result));
    const proxy = new Proxy(
      {},
      {
        get(_, name) {
          if (name === 'then' || typeof name === 'symbol') return undefined;
          if (typeof value[name] !== 'function') return deliver(() => finish(name, value[name]));
          return (...args) =>
            deliver(() =>
              finish(
                name,
                call(name, (given = args) => value[name](...given.map(unwrapped)), args),
              ),
            );
        },
      },
    );
    originals.set(proxy, value);
    return proxy;
  }
  return wrap(object);
}
