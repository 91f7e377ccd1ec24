// The scoreboard itself is too slow for CI. These test what keeps it honest, on its committed summaries.
import { describe, expect, it } from 'vitest';
import { confirm, explain } from '../scoreboard/findings.mjs';
import { run } from './setting.js';

const failed = (id, level = 'mandatory', counterexample = {}) => ({ id, level, status: 'failed', counterexample });

describe('explain', () => {
  const bug = { title: 'bug', explains: ['a/one'] };

  it('finds a failure without a finding, and a finding without a failure', () => {
    expect(explain({ requirements: [failed('a/two')] }, [bug])).toMatchObject({
      explained: [],
      unexplained: [{ id: 'a/two' }],
      idle: [bug],
    });
  });

  it('prefers a finding that lists the id to one that tests for it', () => {
    const { explained } = explain({ requirements: [failed('a/one'), failed('a/two')] }, [
      { explains: () => true },
      bug,
    ]);
    expect(explained.map(({ results }) => results.map(({ id }) => id))).toEqual([['a/two'], ['a/one']]);
  });

  it('lets no convention explain a mandatory failure or a crash', () => {
    const requirements = [
      failed('a/one'),
      failed('a/crash', 'recommended', { unexpected: true }),
      failed('a/ruling', 'recommended'),
    ];
    const { unexplained } = explain({ requirements }, [{ kind: 'convention', explains: () => true }]);
    expect(unexplained.map(({ id }) => id)).toEqual(['a/one', 'a/crash']);
  });
});

it('confirms a finding only by a last line that is not the right one', async () => {
  const echo = { run: async (code) => code };
  expect(await confirm({ code: 'a notice\n5\n', right: '0' }, echo)).toBe('5');
  await expect(confirm({ code: 'a notice\n0\n', right: '0' }, echo)).rejects.toThrow('gives the right answer');
  await expect(confirm({ code: '', right: '0' }, echo)).rejects.toThrow('prints nothing');
});

it('names a library that it does not know', async () => {
  const { status, stderr } = await run(process.execPath, ['scoreboard/run.mjs', 'truf']);
  expect(status).toBe(2);
  expect(stderr).toContain('There is no library truf');
});
