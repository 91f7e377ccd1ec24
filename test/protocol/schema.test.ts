import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fits } from './schema.js';

it('takes the exchange that the manual shows', () => {
  const lines = [...readFileSync('docs/protocol.md', 'utf8').matchAll(/^([→←]) (.*)$/gm)];
  expect(lines.length).toBeGreaterThan(4);
  for (const [, arrow, line] of lines)
    expect(fits(arrow === '→' ? 'request' : 'reply', JSON.parse(line.replace('…', ''))), line).toBe(true);
});

it.each([
  ['request', { op: 'release' }],
  ['request', { id: 1, op: 'hello', protocol: 2 }],
  ['request', { id: 1, op: 'call', object: 0, name: 'f' }],
  ['request', { id: 1, op: 'get', object: 0, name: 'f', args: [] }],
  ['request', { id: 1, op: 'set' }],
  ['reply', { id: 1 }],
  ['reply', { id: 1, result: 1, error: { name: 'Error', message: '' } }],
  ['reply', { id: 1, error: 'wrong' }],
  ['reply', { id: 1, result: [{ a: { $number: 'nan' } }] }],
  ['reply', { id: 1, result: { $date: '2020-01-01T00:00:00' } }],
  ['reply', { id: 1, result: { $bytes: 'AA\nAA' } }],
  ['reply', { id: 1, result: { $object: 1, methods: 'evaluate' } }],
  ['greeting', { protocol: 1, name: 'mine', factory: null }],
  ['greeting', { protocol: 1, factory: { $object: 0 } }],
])('refuses the %s %j', (definition, line) => expect(fits(definition, line)).toBe(false));
