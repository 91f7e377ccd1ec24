// A choice of bands.

import fc from 'fast-check';
import { unsupportedUnless } from '../../runner/outcomes.js';
import type { Ask } from '../../service/ask.js';
import { isWcs, type Server } from '../../service/server.js';
import { aligned, type Choice, inTurn, perhaps, requirement, SEVERAL_BANDS, sources, trims } from './cases.js';

const claims = ['bands'] as const;

function choices(server: Server, lists: number[][], choice?: Choice): fc.Arbitrary<Ask> {
  const parts = perhaps(trims(sources(server, { ...SEVERAL_BANDS, ...choice }), aligned()), server);
  return fc.tuple(parts, inTurn(lists)).map(([ask, bands]) => ({ ...ask, bands }));
}

export function intervals(server: Server): fc.Arbitrary<Ask> {
  unsupportedUnless(isWcs(server), 'a WCS');
  const lists = [
    [0, 1, 2],
    [1, 2],
    [1, 2, 3],
  ];
  return choices(server, lists).map((ask) => ({ ...ask, byInterval: true }));
}

export const bandRequirements = [
  requirement({
    id: 'service/bands-chosen',
    statement: 'A request for some bands, by the names in the description, gives those and no others.',
    claims,
    given: (server) => choices(server, [[1], [0], [3], [0, 2], [1, 3], [0, 1, 3]]),
    check: async (ask, visit) => (await visit.cells(ask)).expectRight(),
  }),
  requirement({
    id: 'service/bands-order',
    statement: 'A GeoTIFF has its bands in the order in which they were asked for.',
    claims,
    cases: 6,
    given: (server) =>
      choices(
        server,
        [
          [1, 0],
          [2, 0, 1],
          [3, 2, 1, 0],
        ],
        { formats: ['GeoTIFF'] },
      ),
    check: async (ask, visit) => (await visit.cells(ask)).expectValues(),
  }),
  requirement({
    id: 'service/bands-interval',
    statement: 'In a WCS, first:last stands for those two bands and all between them.',
    claims,
    cases: 3,
    given: intervals,
    check: async (ask, visit) => (await visit.cellsIfOffered(ask)).expectValues(),
  }),
];
