// A subset or a result in another system than the coverage's own.

import fc from 'fast-check';
import { NotImplemented } from '../../runner/outcomes.js';
import { Fault } from '../../service/answer.js';
import type { Ask } from '../../service/ask.js';
import type { Cells } from '../../service/cells.js';
import { isGlobal, MERCATOR, WGS_84 } from '../../service/fixtures.js';
import { isWcs, type Published, type Server } from '../../service/server.js';
import type { Visit } from '../../service/visit.js';
import { aligned, requirement, sources, trims, unaligned } from './cases.js';

/** A reply may spell its system out, in place of a code. Then it must put the fixture where the code does. */
export function expectSystem({ system }: Cells, code: string, ask: Ask, visit: Visit): void {
  const { fixture } = visit.coverageOf(ask);
  const cornerIn = (other: string) => visit.readers.transform(fixture.system, other)(fixture.corner);
  try {
    if (system === code) return;
    const tolerance = code === WGS_84 ? 1e-6 : 0.1;
    if (
      system &&
      !system.startsWith('EPSG:') &&
      cornerIn(system).every((at, axis) => Math.abs(at - cornerIn(code)[axis]) < tolerance)
    )
      return;
  } catch {}
  throw new Fault('names the wrong system', 'The reply does not name the right system.', code, system ?? 'none');
}

/** The systems on offer that hold a fixture without much distortion. */
function othersOf({ fixture, systems }: Published): string[] {
  const isSuitable = !isGlobal(fixture) && fixture.holes.length === 0 && fixture.slope[0] > 1;
  return [WGS_84, MERCATOR].filter((code) => isSuitable && code !== fixture.system && systems.has(code));
}

/** An OGC API takes a subset of any coverage in CRS84, and in other systems only if it claims those. */
function subsetSystemsOf(server: Server, coverage: Published): string[] {
  const listed = server.claims.has('crs') ? [...coverage.systems] : [];
  return othersOf({ ...coverage, systems: new Map(isWcs(server) ? listed : [[WGS_84, ''], ...listed]) });
}

export const systemRequirements = [
  requirement({
    id: 'service/subset-system',
    statement: 'A trim given in another system that the server offers gives the cells of that ground, at their place.',
    claims: ['subset', 'subset-crs'],
    given(server) {
      const from = sources(server, {
        only: [
          'a fixture that is offered in WGS 84 or Web Mercator too',
          (_, coverage) => subsetSystemsOf(server, coverage).length > 0,
        ],
      });
      return fc.tuple(trims(from, unaligned()), fc.nat(1), fc.boolean()).map(([ask, which, byBox]) => {
        const coverage = server.published.find(({ fixture }) => fixture.name === ask.fixture) as Published;
        const others = subsetSystemsOf(server, coverage);
        return { ...ask, subsetIn: others[which % others.length], byBox: byBox && server.claims.has('bbox') };
      });
    },
    async check(ask, visit) {
      const answer = await visit.answer(ask);
      // A server that claims no other system for its results may be unable to project at all.
      if (!visit.server.claims.has('crs') && (answer.kind === 'refusal' || answer.kind === 'empty'))
        throw new NotImplemented('The server', true, answer.words);
      (await visit.place(answer)).expectRight();
    },
  }),
  requirement({
    id: 'service/result-system',
    statement: 'A result in another system that the server offers is in that system, with each value at its place.',
    claims: ['crs'],
    cases: 16,
    given(server) {
      const from = sources(server, {
        only: [
          'a fixture that is offered in WGS 84 or Web Mercator too',
          (_, coverage) => othersOf(coverage).length > 0,
        ],
      });
      return fc
        .tuple(from, fc.nat(1), fc.option(aligned(4), { freq: 2 }))
        .map(([{ whole, coverage, fixture }, which, ends]): Ask => {
          const others = othersOf(coverage);
          const trim = ends &&
            server.claims.has('subset') && { columns: ends(fixture.size[0]), rows: ends(fixture.size[1]) };
          return { ...whole, ...trim, resultIn: others[which % others.length] };
        });
    },
    async check(ask, visit) {
      const placed = await visit.cells(ask);
      expectSystem(placed.reply, ask.resultIn as string, ask, visit);
      placed.expectRight();
    },
  }),
];
