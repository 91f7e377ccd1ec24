// The scoreboard itself is too slow for CI. These test what keeps it honest, and its committed summaries.
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { confirm, explain } from '../scoreboard/findings.mjs';
import { LIBRARIES } from '../scoreboard/libraries.mjs';
import { buildMatrix } from '../scoreboard/matrix/page.mjs';
import { readSummaries } from '../scoreboard/summary.mjs';
import { CLASSES, witnessed } from '../scoreboard/tally.mjs';
import { openChromium } from './chromium.js';
import { hasChromium, run, scratch } from './setting.js';

const folder = scratch();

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

describe('the summaries', () => {
  const summaries = readSummaries();

  it('have every library, and an outside witness for every class', () => {
    expect(summaries.map(({ key }) => key)).toEqual(Object.keys(LIBRARIES));
    expect(CLASSES.filter((name) => witnessed(summaries, name) === 0)).toEqual([]);
  });

  it('do not count our own passes as a witness', () => {
    const passed = ['tin/plane'];
    expect(['reference', 'other'].map((key) => witnessed([{ key, passed }], 'tin'))).toEqual([0, 1]);
  });
});

it.runIf(hasChromium())('opens the causes of one cell, shows text as text, and copies a bug report', async () => {
  const code = 'print("</pre><img src=x> ```")';
  const cause = (title, id) => ({
    kind: 'wrong',
    title,
    ids: [id],
    smallest: { id, text: 'a <b>case' },
    confirmation: { code, printed: '5', right: '0' },
  });
  const causes = [cause('`tin` is <wrong>.', 'tin/plane'), cause('So is the stack.', 'stack/linear')];
  buildMatrix(folder(), [{ key: 'x', name: 'X & Y', version: '1', language: 'python', passed: ['tin/edges'], causes }]);
  const browser = await openChromium();
  try {
    const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    await page.goto(pathToFileURL(folder('index.html')).href);
    await page.click('[id="x/tin"]');
    await page.waitForSelector('dialog[open]');
    expect(await page.locator('dialog h3:visible').allTextContents()).toEqual(['Bug tin is <wrong>.']);
    expect(await page.locator('dialog pre:visible').allTextContents()).toEqual([code]);
    await page.click('.copy:visible');
    await page.getByText('Copied').waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(`\`\`\`\`python\n${code}\n\`\`\`\``);
    await page.reload();
    expect(await page.textContent('dialog[open] .tally')).toMatch(/^tin: 1 of \d+ passed, 1 failed$/);
  } finally {
    await browser.close();
  }
});
