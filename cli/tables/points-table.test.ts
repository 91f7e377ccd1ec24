import { expect, it } from 'vitest';
import { readPointsTable } from './points-table.js';

async function batchesOf(bytes) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / 9973) }, (_, i) =>
    bytes.subarray(9973 * i, 9973 * (i + 1)),
  );
  const batches = [];
  for await (const { rows } of readPointsTable(chunks)) batches.push(rows);
  return batches;
}
const name = (i) => `Höhe ${i}\n${'ü'.repeat(90)}`;
const table = (end) =>
  ['x;y;name', ...Array.from({ length: 12_000 }, (_, i) => `${i},5;2;"${name(i)}"`)].join('\n').replaceAll('\n', end);

it.each([
  ['utf8', '\r\n'],
  ['latin1', '\r'],
  ['utf16le', '\r\n'],
])('reads a long table in %s in batches, whose ends fall inside quotes and characters', async (encoding, end) => {
  const batches = await batchesOf(Buffer.from(table(end), encoding));
  expect(batches.length).toBeGreaterThan(2);
  expect(batches.flat().map(({ x, cells }) => `${x} ${cells[2]}`)).toEqual(
    Array.from({ length: 12_000 }, (_, i) => `${i}.5 ${name(i)}`),
  );
});

it('numbers a bad line in a later batch', async () => {
  await expect(batchesOf(Buffer.from(`${table('\n')}\n1;two;`))).rejects.toThrow('Line 24002 has "two"');
});

it('stops when a later row shows that earlier points marked thousands', async () => {
  const text = `x;y;name\n${`1.234;5.678;${'a'.repeat(200)}\n`.repeat(4000)}1.234,5;2;b`;
  await expect(batchesOf(Buffer.from(text))).rejects.toThrow(/point in "1.234".*--decimal/);
});

it('refuses a line without an end', async () => {
  await expect(batchesOf(Buffer.alloc(2 ** 24 + 2 ** 20, 'a'))).rejects.toThrow(/more than 16 MiB/);
});
