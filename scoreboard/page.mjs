// The manual's page: a table, and a line for each bug.
import { SEED } from './measure.mjs';
import { bugsOf, CLASSES, countsOf, headlineOf, idsOf, labelOf, witnessed } from './tally.mjs';

/** @typedef {import('./summary.mjs').Summary} Summary */

const row = (/** @type {(string | number)[]} */ cells) => `| ${cells.join(' | ')} |`;

/** @param {Summary} summary */
function libraryRow(summary) {
  const { passed, convention, wrong } = countsOf(summary);
  const classes = CLASSES.filter((name) => Object.values(countsOf(summary, name)).some(Boolean));
  const shown = classes.length > CLASSES.length / 2 ? `${classes.length} of ${CLASSES.length}` : classes.join(', ');
  return row([labelOf(summary), passed, convention, wrong, bugsOf(summary).length, summary.runs, shown]);
}

/** @param {Summary} summary */
function section(summary) {
  const lines = bugsOf(summary).map(({ title, ids, smallest: { id } }) => {
    const more = ids.length > 1 ? ` and ${ids.length - 1} more` : '';
    return `- ${title} ([${id}](requirements.md#${id.replace('/', '')})${more})\n`;
  });
  return lines.length > 0 ? [`### ${labelOf(summary)}\n\n${lines.join('')}`] : [];
}

/** @param {Summary[]} summaries */
export function scoreboardPage(summaries) {
  return `# Scoreboard

${headlineOf(summaries)}

For the smallest case of each failure, and a bug report to copy, open **Scoreboard** at the top of the site, which
\`npm run docs\` builds. [The requirements](requirements.md) say who passes each.

## Libraries

Each library is checked with seed ${SEED}, through an adapter that translates calls and repairs nothing. What a library or its
adapter does not offer is not counted, so the table is no ranking. A failed recommendation counts as another convention,
unless it comes from a bug. One bug can fail many requirements, and can hide a second.

| library | passed | other convention | failed | bugs | cases (\`--runs\`) | classes |
|---|--:|--:|--:|--:|--:|---|
${summaries.map(libraryRow).join('\n')}

GeoTools and Eclipse ImageN are absent, since we could not install them from Maven Central.

## Classes

| class | requirements | passed by another library |
|---|--:|--:|
${CLASSES.map((name) => row([name, idsOf(name).length, witnessed(summaries, name)])).join('\n')}

## Bugs

${summaries.flatMap(section).join('\n')}
## Run it

\`\`\`sh
npm run scoreboard                       # every library
npm run scoreboard -- turf scipy         # some
npm run scoreboard -- turf --class tin   # one class, keeping the rest of the last report
\`\`\`

It installs each library at a pinned version, apart from the package's own dependencies: beside its adapter, in
\`~/.cache/geocoverage\`, or from Debian 12. For that it needs micromamba, a JDK with Maven, and root or \`sudo\` if a Debian
package is missing. \`GDAL_PREFIX\` names a conda environment to take GDAL from.

A library that cannot be installed is reported, and the rest still run. Each report goes to
\`scoreboard/results/NAME.json\`, and the summary from which these pages are made to \`scoreboard/generated/\`.

To add a library, put its adapter and its pins in \`scoreboard/adapters/NAME/\`, and give it a line in
\`scoreboard/libraries.mjs\`. For each bug, write a finding in \`findings.mjs\` beside the adapter: the requirements that it
fails, a short program that shows it, and what that should print. The run ends with status 1, and keeps the old summary,
if a failure that counts has no finding, if a finding has no failure, or if its program prints the right answer.
`;
}
