import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { hasShared, SHARED } from '../test/setting.js';

it.runIf(hasShared())('tags every type, member and code of the model with its UML identifier', () => {
  const source = readdirSync('api', { recursive: true })
    .filter((file) => /(?<!test|test-d)\.ts$/.test(file))
    .map((file) => readFileSync(`api/${file}`, 'utf8'))
    .join('\n');
  const rows = readFileSync(`${SHARED}/iso19123-model.tsv`, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));
  const bodyOf = (type) => new RegExp(`export interface ${type}\\b[\\s\\S]*?\\n}`).exec(source)?.[0] ?? source;
  const missing = rows.filter(
    ([type, kind, id, obligation, specification]) =>
      !(kind === 'member' ? bodyOf(type) : source).includes(
        `@uml ${[id, obligation, specification].filter(Boolean).join(' ')}`,
      ),
  );
  expect(rows.length).toBeGreaterThan(200);
  expect(missing).toEqual([]);
});

it('narrows the element types of specialised coverages, and holds an adapter to the interfaces', () => {
  expect(
    execFileSync('npx', [
      'tsc',
      '--ignoreConfig',
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--types',
      'node',
      '--skipLibCheck',
      '--target',
      'es2023',
      'api/narrowing.test-d.ts',
      'conformance/typed-adapter.test-d.ts',
    ]).toString(),
  ).toBe('');
});
