// What a server must refuse, and what it should not.

import fc from 'fast-check';
import { isDeclined, unsupportedUnless } from '../../runner/outcomes.js';
import { ruling } from '../../runner/requirement.js';
import { type Answer, Fault } from '../../service/answer.js';
import type { Ask } from '../../service/ask.js';
import { type Claim, isWcs, type Query, type Server } from '../../service/server.js';
import { intervals } from './bands.js';
import { type Choice, inTurn, requirement, SEVERAL_BANDS, sources } from './cases.js';
import { byFactor, toSizeOnOneAxis } from './scaling.js';
import { acrossAntimeridian, boxes, openEnded } from './subsets.js';

/** A good request, and what makes it bad. */
interface Mistake {
  readonly claim?: Claim;
  readonly ask?: Partial<Ask>;
  readonly choice?: Choice;
  spoil(query: Query, server: Server): Partial<Query>;
}

const TRIM = { claim: 'subset', ask: { columns: [1, 4], rows: [1, 4] } } as const;
/** For bounds that are no numbers. With a second axis they crash pygeoapi 0.23, which would end the run. */
const ONE_AXIS = { claim: 'subset', ask: { columns: [1, 4] } } as const;
const SIZE = { claim: 'scale-size', ask: { scaling: { by: 'size', x: 4, y: 3 } } } as const;
const BOX = { claim: 'bbox', ask: { ...TRIM.ask, byBox: true } } as const;

const MISTAKES = {
  'an unknown coverage': { spoil: () => ({ id: 'no_such_coverage' }) },
  'an unknown axis': { ...TRIM, spoil: ({ subsets: [[, span], y] }) => ({ subsets: [['no_such_axis', span], y] }) },
  'an unknown band': {
    claim: 'bands',
    ask: { bands: [0] },
    choice: SEVERAL_BANDS,
    spoil: () => ({ bands: ['no_such_band'] }),
  },
  'an unknown system': { claim: 'crs', spoil: () => ({ resultIn: 'EPSG:999999' }) },
  'a bound that is no number': {
    ...ONE_AXIS,
    spoil: ({ subsets: [[axis]] }) => ({ subsets: [[axis, ['abc', 'def']]] }),
  },
  // The rows, since reversed longitudes may cross the antimeridian.
  'reversed bounds': {
    ...TRIM,
    spoil: ({ subsets: [x, [axis, span]] }) => ({ subsets: [x, [axis, span.toReversed()]] }),
  },
  'an unknown parameter': { claim: 'defined-parameters', spoil: () => ({ more: [['no-such-parameter', '1']] }) },
  'one axis twice': { ...TRIM, spoil: ({ subsets }) => ({ subsets: [...subsets, subsets[0]] }) },
  'no bounds': { ...ONE_AXIS, spoil: ({ subsets: [[axis]] }) => ({ subsets: [[axis, []]] }) },
  'three bounds': { ...ONE_AXIS, spoil: ({ subsets: [[axis, span]] }) => ({ subsets: [[axis, [...span, span[1]]]] }) },
  'a subset without brackets': { claim: 'subset', spoil: () => ({ more: [['subset', 'nonsense']] }) },
  'a bbox of three numbers': { ...BOX, spoil: ({ box }) => ({ box: box?.slice(1) }) },
  'a bbox of words': { ...BOX, spoil: () => ({ box: ['a', 'b', 'c', 'd'] }) },
  'a size of 0': { ...SIZE, spoil: () => ({ scaling: { by: 'size', x: 0, y: 0 } }) },
  'a negative size': { ...SIZE, spoil: () => ({ scaling: { by: 'size', x: -4, y: 3 } }) },
  'a negative factor': { claim: 'scale-factor', spoil: () => ({ scaling: { by: 'factor', factor: -1 } }) },
  'an unknown format': { spoil: (_, server) => ({ more: [[isWcs(server) ? 'format' : 'f', 'no/such-format']] }) },
} satisfies Record<string, Mistake>;

type Name = keyof typeof MISTAKES;
const mistakeOf = (name: Name): Mistake => MISTAKES[name];

function mistaken(server: Server, names: readonly Name[]): fc.Arbitrary<Ask & { mistake: Name }> {
  const offered = names.filter((name) => [undefined, ...server.claims].includes(mistakeOf(name).claim));
  return fc
    .tuple(sources(server, mistakeOf(offered[0]).choice), inTurn(offered))
    .map(([{ whole }, mistake]) => ({ ...whole, ...mistakeOf(mistake).ask, mistake }));
}

function expectNoError({ kind, words }: Answer, mistake: Name): void {
  if (kind === 'error')
    throw new Fault(
      'answers a bad request with a server error',
      `The server failed on ${mistake}.`,
      'a status from 400 to 499',
      words,
    );
}

function refuses(id: string, mistake: Name, statement: string, wcsOnly = false) {
  const { claim, spoil } = mistakeOf(mistake);
  return requirement({
    id,
    statement,
    claims: claim && [claim],
    cases: 2,
    given(server) {
      unsupportedUnless(!wcsOnly || isWcs(server), 'a WCS');
      return mistaken(server, [mistake]);
    },
    async check(ask, visit) {
      const answer = await visit.answer(ask, (query) => ({ ...query, ...spoil(query, visit.server) }));
      expectNoError(answer, mistake);
      if (answer.status >= 400) return;
      const symptom = answer.kind === 'refusal' ? 'reports an error under a status of success' : `accepts ${mistake}`;
      throw new Fault(
        symptom,
        `The status is no client error, given ${mistake}.`,
        'a status from 400 to 499',
        answer.words,
      );
    },
  });
}

/** The forms of a request whose refusal only declines a case of the requirement about them. */
function rarerForms(server: Server): fc.Arbitrary<Ask> {
  const forms: [Claim, (server: Server) => fc.Arbitrary<Ask>][] = [
    ['subset', openEnded],
    isWcs(server) ? ['bands', intervals] : ['subset', acrossAntimeridian],
    ['bbox', boxes],
    ['scale-size', toSizeOnOneAxis],
    ['scale-factor', byFactor],
  ];
  const offered = forms.flatMap(([claim, form]) => {
    try {
      return server.claims.has(claim) ? [form(server)] : [];
    } catch (error) {
      if (isDeclined(error)) return [];
      throw error;
    }
  });
  unsupportedUnless(offered.length > 0, 'a server that claims subsetting or scaling');
  return inTurn(offered).chain((form) => form);
}

export const refusalRequirements = [
  refuses(
    'service/unknown-coverage',
    'an unknown coverage',
    'A request for a coverage that the server lacks is a client error.',
  ),
  refuses('service/unknown-axis', 'an unknown axis', 'A trim on an axis that the coverage lacks is a client error.'),
  refuses('service/unknown-band', 'an unknown band', 'A request for a band that the coverage lacks is a client error.'),
  refuses(
    'service/unknown-system',
    'an unknown system',
    'A request for a result in a system that does not exist is a client error.',
  ),
  refuses(
    'service/malformed-bound',
    'a bound that is no number',
    'A trim whose bounds are no numbers is a client error.',
  ),
  refuses(
    'service/reversed-bounds',
    'reversed bounds',
    'In a WCS, a trim from north to south is a client error.',
    true,
  ),
  ruling(
    refuses(
      'service/unknown-parameter',
      'an unknown parameter',
      'A parameter that the API does not define is a client error, so that what the server cannot do, such as scaling, is not ignored in silence.',
    ),
  ),
  requirement({
    id: 'service/no-server-error',
    statement: 'Whatever a server makes of a malformed request, it does not answer with a server error.',
    given: (server) =>
      mistaken(server, (Object.keys(MISTAKES) as Name[]).slice(Object.keys(MISTAKES).indexOf('reversed bounds'))),
    async check(ask, visit) {
      const { spoil } = mistakeOf(ask.mistake);
      expectNoError(await visit.answer(ask, (query) => ({ ...query, ...spoil(query, visit.server) })), ask.mistake);
    },
  }),
  ruling(
    requirement({
      id: 'service/rarer-forms',
      statement:
        'A server takes every form of what it claims: an open bound, an interval of bands, a factor, a size on one axis, and in an OGC API a bbox and a trim across the antimeridian.',
      given: rarerForms,
      async check(ask, visit) {
        const answer = await visit.answer(ask);
        if (answer.kind === 'refusal') await answer.read();
      },
    }),
  ),
];
