// Serves a JavaScript implementation over the protocol: `node serve.mjs ./adapter.mjs`. It shows all that a port needs.
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';

// What the library prints goes to standard error, where it cannot be taken for a reply.
const reply = process.stdout.write.bind(process.stdout);
process.stdout.write = process.stderr.write.bind(process.stderr);

const implementation = (await import(pathToFileURL(process.argv[2]))).default;
const objects = [];

const isData = (value) =>
  Object.getPrototypeOf(value) === Object.prototype &&
  Object.values(Object.getOwnPropertyDescriptors(value)).every(
    (member) => !member.get && typeof member.value !== 'function',
  ) &&
  !value[Symbol.iterator];

function encode(value) {
  if (Object.is(value, -0)) return { $number: '-0' };
  if (typeof value === 'number') return Number.isFinite(value) ? value : { $number: String(value) };
  if (typeof value !== 'object' || value === null) return value ?? null;
  if (value instanceof Date) return { $date: value.toISOString() };
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value, encode);
  if (isData(value))
    return Object.fromEntries(
      Object.entries(value).flatMap(([key, item]) => (item === undefined ? [] : [[key, encode(item)]])),
    );
  const [methods, properties] = [value[Symbol.iterator] ? ['items'] : [], []];
  for (let layer = value; layer && layer !== Object.prototype; layer = Object.getPrototypeOf(layer)) {
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(layer))) {
      if (name === 'constructor' || [...methods, ...properties].includes(name)) continue;
      if (typeof member.value === 'function') methods.push(name);
      else if (member.get || member.value !== undefined) properties.push(name);
    }
  }
  return { $object: objects.push(value) - 1, methods, properties };
}

function decode(_key, value) {
  if (value?.$number) return Number(value.$number);
  if (value?.$date) return new Date(value.$date);
  if (value?.$bytes) return Uint8Array.from(Buffer.from(value.$bytes, 'base64'));
  return value?.$object === undefined ? value : objects[value.$object];
}

function page(collection, first, count) {
  const items = [];
  let index = 0;
  for (const item of collection) if (index++ >= first && items.push(item) === count) break;
  return items;
}

function answer({ op, object, name, args }) {
  if (op === 'hello') return { protocol: 1, ...implementation };
  if (op === 'release')
    return void objects.splice([implementation.factory, implementation.functions].filter(Boolean).length);
  if (op === 'get') return objects[object][name];
  return name === 'items'
    ? page(objects[object], ...args)
    : objects[object][name](...args.map((arg) => arg ?? undefined));
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line, decode);
  try {
    reply(`${JSON.stringify({ id: request.id, result: encode(await answer(request)) })}\n`);
  } catch ({ name, message }) {
    reply(`${JSON.stringify({ id: request.id, error: { name, message } })}\n`);
  }
}
