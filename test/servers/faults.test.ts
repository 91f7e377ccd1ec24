import { expect, it } from 'vitest';
import { REQUIREMENTS } from '../../conformance/classes/all.js';
import { formatText } from '../../conformance/report/text.js';
import { SERVER_FAULTS } from './faults.js';
import { checkStyle, SEEDS } from './server.js';

it.each(SERVER_FAULTS)('catches a server that $name', async ({ fails, style }) => {
  for (const seed of SEEDS) {
    const { requirements } = await checkStyle(style, { requirements: fails, seed });
    for (const { id, status, counterexample } of requirements) {
      expect(status, `${id}, seed ${seed}`).toBe('failed');
      expect(counterexample.message).not.toMatch(/could not be checked/);
      expect(counterexample.requests[0]).toMatch(/^curl 'http:\/\/127\.0\.0\.1:/);
    }
  }
});

it('has a fault for every requirement', () => {
  const failed = SERVER_FAULTS.flatMap(({ fails }) => fails);
  expect(REQUIREMENTS.filter(({ id, class: name }) => name === 'service' && !failed.includes(id))).toEqual([]);
});

it('shrinks a fault to the first cells of the plainest fixture, and puts its failures down to one cause', async () => {
  const { style } = SERVER_FAULTS.find(({ name }) => name === 'gives the next cell for a single one');
  const report = await checkStyle(style, {
    requirements: ['service/trim-one-cell', 'service/trim-within-cell', 'service/whole'],
  });
  expect(report.causes.map(({ requirements }) => requirements)).toEqual([
    ['service/trim-one-cell', 'service/trim-within-cell'],
  ]);
  expect(formatText(report)).toMatch(
    /cell at \(10.5, 45.5\) holds the value of column 1, row 0.*\n +request +curl '.*=geographic&.*subset=Lon\(10,11\)&subset=Lat\(45,46\)'/,
  );
});
