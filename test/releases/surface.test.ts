// surface/ keeps every line of the first release. generated.test.ts makes sure that surface/ is up to date.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { REPLACED_LINES } from './0.1.0/replaced-lines.js';
import { lostLines, lostRequirements, newObligations } from './surface.js';

const RELEASED = 'test/releases/0.1.0/generated/surface';
const IDS = 'requirement-ids.txt';
const both = (name) => [`${RELEASED}/${name}`, `surface/${name}`].map((file) => readFileSync(file, 'utf8'));
const declarations = readdirSync(RELEASED).filter((name) => name !== IDS);

it.each(declarations)('keeps every line of %s', (name) => {
  const advice =
    'Restore these lines. If a wider one has replaced one, enter it in test/releases/0.1.0/replaced-lines.ts';
  expect(lostLines(...both(name), REPLACED_LINES), advice).toEqual([]);
});

it('keeps every requirement id, and makes none stricter', () => {
  expect(lostRequirements(...both(IDS))).toEqual([]);
});

it('adds only optional members to the interfaces that vendors implement', () => {
  expect(newObligations(...both('api.txt'))).toEqual([]);
});

it('lists only replacements that have a reason and are needed', () => {
  const lost = (replacements) => declarations.flatMap((name) => lostLines(...both(name), replacements)).length;
  const all = lost([]);
  expect(REPLACED_LINES.filter((entry) => !entry.reason?.trim() || lost([entry]) === all)).toEqual([]);
});

describe('the comparison', () => {
  const [api, command] = ['api.txt', 'command.txt'].map((name) => both(name)[0]);
  const FIND = 'find(position: Position, limit?: number): readonly (Pair & Nearness)[];';
  const WIDER = 'find(position: Position, limit?: number, options?: object): readonly (Pair & Nearness)[];';
  const entry = { within: 'Coverage', was: FIND, now: WIDER, reason: 'The parameter is optional.' };

  it('misses the removal of no line', () => {
    for (const text of [api, command]) {
      const lines = text.split('\n');
      const hidden = lines.filter((line, i) => line && lostLines(text, lines.toSpliced(i, 1).join('\n')).length === 0);
      expect(hidden).toEqual([]);
    }
  });

  it('is not misled by the same line in another declaration or command', () => {
    const moved = command.replace('  --overwrite\n', '').replace('  --stats\n', '  --stats\n  --overwrite\n');
    expect(lostLines(command, moved)).toEqual(['geocoverage init: --overwrite']);
    const [a, b] = ['export interface A {\n', 'export interface B {\n'];
    expect(lostLines(`${a}    x: 1;\n}\n${b}}`, `${a}}\n${b}    x: 1;\n}`)).toEqual(['A: x: 1;']);
  });

  it('accepts a wider line only if it is listed, is there, and has the same name', () => {
    const lost = [`Coverage: ${FIND}`];
    expect(lostLines(api, api.replace(FIND, WIDER))).toEqual(lost);
    expect(lostLines(api, api.replace(FIND, WIDER), [entry])).toEqual([]);
    expect(lostLines(api, api.replace(FIND, ''), [entry])).toEqual(lost);
    const renamed = FIND.replace('find', 'search');
    expect(lostLines(api, api.replace(FIND, renamed), [{ ...entry, now: renamed }])).toEqual(lost);
  });

  it('keeps the members of a declaration whose first line is replaced, and follows one to a base type', () => {
    const [was, now] = ['export interface A {', 'export interface A extends B {'];
    const current = `${now}\n    x: 1;\n}\nexport interface B {\n    y: 2;\n}`;
    const entries = [
      { within: '', was, now },
      { within: 'A', was: 'y: 2;', now: 'y: 2;', nowWithin: 'B' },
    ];
    expect(lostLines(`${was}\n    x: 1;\n    y: 2;\n}`, current, entries)).toEqual([]);
  });

  it('lets a level fall, but not rise, and no id go', () => {
    const released = 'a/b mandatory\na/c recommended\na/d mandatory\n';
    expect(lostRequirements(released, 'a/b recommended\na/c mandatory\n')).toEqual([
      'a/c recommended',
      'a/d mandatory',
    ]);
  });

  it('tells a new mandatory member from an optional one', () => {
    const grown = api.replace(FIND, `${WIDER}\n    readonly title?: string;\n    close(): void;`);
    expect(newObligations(api, grown)).toEqual(['Coverage: close(): void;']);
  });
});
