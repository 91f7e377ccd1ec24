/** A value as JavaScript source. Long or deep values are cut short only if there is a `limit` on the items of a list. */
export function literal(value: unknown, limit = Infinity, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return '[function]';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (value instanceof Date) return `new Date(${JSON.stringify(value)})`;
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  if ('source' in value && 'isProbe' in value) return String(value.source);
  if (depth > (limit > 40 ? 16 : 5)) return '…';
  const cut = (items: string[], count: number) => [...items, ...(count > limit ? ['…'] : [])].join(', ');
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) {
    const list = value as unknown[];
    const items = `[${cut(
      Array.from({ length: Math.min(list.length, limit) }, (_, i) => literal(list[i], limit, depth + 1)),
      list.length,
    )}]`;
    return Array.isArray(value) || limit < Infinity ? items : `new ${value.constructor.name}(${items})`;
  }
  const entries = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(
    ([, { enumerable, value: item }]) => enumerable && item !== undefined,
  );
  const members = entries
    .slice(0, limit)
    .map(
      ([key, { value: item }]) =>
        `${/^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key)}: ${literal(item, limit, depth + 1)}`,
    );
  return members.length > 0 ? `{ ${cut(members, entries.length)} }` : '{}';
}

/** A value for people to read. */
export function show(value: unknown): string {
  return literal(value, 40).slice(0, 1000);
}
