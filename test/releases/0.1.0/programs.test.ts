// What users wrote for 0.1.0, and what it wrote for them, works with this build.
import { expect, it } from 'vitest';
import { hasGdal, run } from '../../setting.js';
import { runProgram } from '../run-program.mjs';

const HERE = './test/releases/0.1.0';

/** The results of a check that ends with status 0, by requirement. */
async function check(...args) {
  const { status, stdout, stderr } = await run(process.execPath, [
    'dist/cli/main.js',
    'check',
    ...args,
    '--format',
    'json',
  ]);
  expect(stdout, stderr).not.toBe('');
  const { requirements } = JSON.parse(stdout);
  const failed = requirements.filter((result) => result.status === 'failed' && !result.expectedToFail);
  expect(status, `${stderr}\nFailed, and not known to: ${failed.map(({ id }) => id).join(', ')}`).toBe(0);
  return Object.fromEntries(requirements.map((result) => [result.id, result]));
}

it('compiles the typed program strictly, and runs it', () => {
  expect(runProgram(`${HERE}/program.mts`, '.')).toEqual({ status: 0, output: 'The program ran to its end.\n' });
});

it('passes the JavaScript adapter that init wrote', async () => {
  const results = await check(`${HERE}/generated/adapter.mjs`, '--seed', '1');
  expect(results['grid-evaluate/cell-value'].status).toBe('passed');
});

// It has that release's side of the protocol in it, and runs in the Python that GDAL comes with.
it.runIf(hasGdal())('passes the Python adapter that init wrote', async () => {
  const results = await check('--command', `/usr/bin/python3 ${HERE}/generated/adapter.py`, '--seed', '1');
  expect(results['grid-evaluate/cell-value'].status).toBe('passed');
});

it.each([
  [`${HERE}/faulty-adapter.mjs`, 'known-failures.json', 'coverage/envelope'],
  ['geoblaze', 'known-failures-geoblaze.json', 'grid-evaluate/cell-value'],
])('passes %s with its known failures', async (implementation, file, id) => {
  const results = await check(implementation, '--expect', `${HERE}/generated/${file}`);
  expect(results[id]).toMatchObject({ status: 'failed', expectedToFail: true });
});
