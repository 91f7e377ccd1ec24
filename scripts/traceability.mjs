// The pages that tie the API to the suite.
import { ALL_REQUIREMENTS } from '../dist/conformance/classes/all.js';
import { INVARIANTS } from '../dist/conformance/validation/validate.js';
import { readSummaries } from '../scoreboard/summary.mjs';
import { witnessesOf } from '../scoreboard/tally.mjs';
import { readInterfaces } from './model.mjs';

/** Interfaces that no standard has, and that the suite tests all the same. */
const OUR_OWN = [
  'CoverageFactory',
  'CoverageOperations',
  'CoverageStack',
  'GeneralGridGeometry',
  'GeneralGridGeometry2D',
  'PixelIterator',
  'RenderableImage',
  'RenderedImage',
];

/** The anchor of a requirement's heading, as GitHub and typedoc make it. */
export const anchorOf = (id) => id.replace('/', '');

/** The ids of the requirements that test a member. A factory method is tested by each that goes through it. */
export function requirementsOf(type, member, requirements = ALL_REQUIREMENTS) {
  return requirements
    .filter(
      ({ covers, needs }) =>
        covers.includes(`${type}.${member}`) ||
        ((type === 'CoverageFactory' || member.startsWith('create')) && needs.includes(member)),
    )
    .map(({ id }) => id);
}

const traced = (interfaces) =>
  interfaces.filter(({ name, uml, members }) => uml || OUR_OWN.includes(name) || members.some((member) => member.uml));

/** Each member that no requirement tests, and each name in a requirement that is no member. */
export function gapsInTraceability(requirements = ALL_REQUIREMENTS) {
  const interfaces = readInterfaces();
  const known = interfaces.flatMap(({ name, members }) => members.map((member) => `${name}.${member.name}`));
  return [
    ...traced(interfaces).flatMap(({ name, members }) =>
      members
        .filter((member) => requirementsOf(name, member.name, requirements).length === 0)
        .map((member) => `No requirement covers ${name}.${member.name}.`),
    ),
    ...[...requirements, ...INVARIANTS].flatMap(({ id, covers }) =>
      covers
        .filter((name) => !known.includes(name))
        .map((name) => `${id} covers ${name}, which is no member of the API.`),
    ),
  ];
}

const MOST_LINKS = 8;

export function traceabilityPage() {
  const row = (type, { name, uml }) => {
    const ids = requirementsOf(type, name);
    const links = ids
      .slice(0, type === 'CoverageFactory' ? MOST_LINKS : undefined)
      .map((id) => `[${id}](requirements.md#${anchorOf(id)})`);
    const more = ids.length > links.length ? `, and ${ids.length - links.length} more` : '';
    return `| \`${name}\` | ${uml ? `\`${uml.identifier}\`` : ''} | ${uml?.obligation ?? ''} | ${links.join(', ')}${more} |`;
  };
  const sections = traced(readInterfaces())
    .filter(({ members }) => members.length > 0)
    .map(
      ({ name, uml, members }) =>
        `## ${name}\n\n${uml ? `\`${uml.identifier}\` in ${uml.specification}.\n\n` : ''}| member | UML identifier | obligation | requirements |\n|---|---|---|---|\n${members.map((member) => row(name, member)).join('\n')}\n`,
    );
  return `# Traceability

Each member that an implementation supplies, its identifier in the standard, and the requirements that test it. A member
without an identifier is our addition. \`npm run generate\` writes this page, and CI fails on a member with no requirement.
\`CoverageSource\` has no conformance class, and plain data such as descriptions and envelopes is tested where it is used.

${sections.join('\n')}`;
}

export function requirementsPage() {
  const escaped = (text) => text.replace(/[<*_[\]]/g, '\\$&');
  const summaries = readSummaries();
  /** @param {string} id */
  const passers = (id) => {
    const names = witnessesOf(summaries, id).map(({ name }) => escaped(name));
    return names.length > 0 ? `. Also passed by ${names.join(', ')}.` : '';
  };
  const entry = ({ id, level, statement, covers }) =>
    `### ${id}\n\n${escaped(statement)}\n\n_${level}_${covers.length > 0 ? '; covers ' : ''}${covers.map((name) => `\`${name}\``).join(', ')}${passers(id)}\n`;
  const classes = [...new Set(ALL_REQUIREMENTS.map((requirement) => requirement.class))].map((name) => [
    name,
    ALL_REQUIREMENTS.filter((requirement) => requirement.class === name),
  ]);
  const count = (list, level) => list.filter((requirement) => requirement.level === level).length;
  return `# Requirements

A _mandatory_ requirement is what the standard or GeoAPI says, or what follows from an operation's definition. A
_recommended_ one is among [our rulings](rulings.md), and fails a run only under \`--strict\`. Each entry names the other
libraries on the [scoreboard](scoreboard.md) that pass it. \`npm run generate\` writes this page.

| class | mandatory | recommended |
|---|---|---|
${classes.map(([name, list]) => `| [${name}](#${name}) | ${count(list, 'mandatory')} | ${count(list, 'recommended')} |`).join('\n')}
| All | ${count(ALL_REQUIREMENTS, 'mandatory')} | ${count(ALL_REQUIREMENTS, 'recommended')} |

${classes.map(([name, list]) => `## ${name}\n\n${list.map(entry).join('\n')}`).join('\n')}
## Invariants of one object

\`validate\` checks these, and \`check\` does not.

${INVARIANTS.map(entry).join('\n')}`;
}
