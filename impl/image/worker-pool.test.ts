import { expect, it, vi } from 'vitest';
import { nextTurn } from './concurrency.js';
import { WorkerPool } from './worker-pool.js';

const threads = vi.hoisted(() => []);
vi.mock('#platform', () => ({
  platform: {
    startThread(say, end) {
      const own = { say, end, sent: [], alive: true };
      threads.push(own);
      const keepAlive = (alive) => Object.assign(own, { alive });
      return { send: ({ name }) => own.sent.push(name), keepAlive, stop: async () => end('stopped') };
    },
  },
}));

function start(size, names, more = {}, here = undefined) {
  threads.length = 0;
  const pool = new WorkerPool(size);
  const results = [...names].map((name) => pool.run({ name, spent: [], ...more }, here).catch((error) => error));
  return { pool, results };
}
const sent = () => threads.map((thread) => thread.sent.join(''));

it('gives each worker one call until it is ready and then a few, and takes the answers in order', async () => {
  const { pool, results } = start(2, 'abcdefg');
  expect(sent()).toEqual(['a', 'b']);
  threads[0].say('ready');
  expect(sent()).toEqual(['acde', 'b']);
  threads[0].say({ result: 1 });
  threads[0].say({ error: { name: 'FormatError', message: 'torn' } });
  expect(sent()).toEqual(['acdefg', 'b']);
  threads[1].say({ result: 2 });
  expect(threads.map(({ alive }) => alive)).toEqual([true, false]);
  await pool.close();
  expect((await Promise.all(results)).map(String).slice(0, 4)).toEqual([
    '1',
    '2',
    'FormatError: torn',
    'Error: The scheduler was closed.',
  ]);
});

it("loses only the running call when a caller's kernel ends its thread", async () => {
  const { results } = start(1, 'ab', { module: 'own.js' });
  threads[0].say('ready');
  threads[0].end('out of memory');
  expect(sent()).toEqual(['a', 'b']);
  threads[1].say({ result: 2 });
  expect((await Promise.all(results)).map(String)).toEqual(['Error: A worker thread ended: out of memory', '2']);
});

it('works on the calling thread where it may, and starts a worker only for a long job', async () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  const work = async () => (now += 4);
  expect(await Promise.all(start(1, 'ab', {}, work).results)).toEqual([4, 8]);
  expect(threads).toEqual([]);
  const { results } = start(1, 'abcde', {}, work);
  while (threads.length === 0) await nextTurn();
  threads[0].say('ready');
  for (const result of threads[0].sent) threads[0].say({ result });
  expect(await Promise.all(results)).toEqual([12, 16, 20, 'd', 'e']);
  clock.mockRestore();
});
