import { isPython } from './confirm.mjs';

const WORDS = { wrong: 'Wrong', convention: 'Another convention' };
const MOST_LINKS = 5;

/** Each finding with the ids of the failures behind it. Every failure needs a finding, and every finding a failure. */
export function explain({ implementation, requirements }, findings) {
  const explained = findings.map((finding) => ({ ...finding, ids: [] }));
  for (const result of requirements.filter(({ status }) => status === 'failed')) {
    const finding =
      explained.find(({ explains }) => Array.isArray(explains) && explains.includes(result.id)) ??
      explained.find(({ explains }) => !Array.isArray(explains) && explains(result));
    if (!finding) throw new Error(`No finding explains why ${implementation.name} fails ${result.id}.`);
    finding.ids.push(result.id);
  }
  const idle = explained.find(({ ids }) => ids.length === 0);
  if (idle) throw new Error(`${implementation.name} fails nothing for this reason: ${idle.title}`);
  return explained;
}

function cell({ report, findings }, name) {
  const results = report.requirements.filter((result) => name === undefined || result.class === name);
  const failing = (kind) =>
    results.filter(({ id }) => findings.some((finding) => finding.kind === kind && finding.ids.includes(id))).length;
  const parts = [
    [results.filter(({ status }) => status === 'passed').length, (count) => `${count} ✓`],
    [failing('convention'), (count) => `${count} ≈`],
    [failing('wrong'), (count) => `**${count} ✗**`],
  ];
  return parts.flatMap(([count, show]) => (count > 0 ? show(count) : [])).join(', ') || '–';
}

function section({ library, report, findings }) {
  const entry = ({ kind, title, ids, file, code, language, printed, right }) => {
    const links = ids.slice(0, MOST_LINKS).map((id) => `[${id}](requirements.md#${id.replace('/', '')})`);
    return `**${WORDS[kind]}.** ${title} See ${links.join(', ')}${ids.length > MOST_LINKS ? ` and ${ids.length - MOST_LINKS} more` : ''}.

\`\`\`${language ?? (isPython(library) ? 'python' : 'js')}
${code}
\`\`\`

On ${file.about}, this prints \`${printed}\`. The suite asks for ${right === 'an error' ? right : `\`${right}\``}.
`;
  };
  return findings.length > 0 ? [`## ${report.implementation.name}\n\n${findings.map(entry).join('\n')}`] : [];
}

/** The page, from each library's report and its confirmed findings. */
export function scoreboardPage(entries) {
  const { seed } = entries[0].report;
  const requirements = entries.flatMap(({ report }) => report.requirements);
  const row = (cells) => `| ${cells.join(' | ')} |`;
  const classes = [...new Set(requirements.map((result) => result.class))];
  return `# Scoreboard

\`npm run scoreboard\` writes this page. It runs the suite with seed ${seed} through adapters that translate calls and repair
nothing, and needs Debian's \`python3-gdal\`, \`gdal-bin\` and \`python3-rasterio\`; for the servers, also \`cgi-mapserver\`, \`curl\` and micromamba.

✓ counts requirements that passed, ≈ those where the library follows another convention, and ✗ those where it is wrong.
One fault can fail many requirements. None of the other libraries claims to implement ISO 19123, so what a library or its
adapter does not offer is not counted; a dash is a class with nothing to count.

${row(['class', ...entries.map(({ report: { implementation } }) => `${implementation.name} ${implementation.version}`)])}
|---${'|---'.repeat(entries.length)}|
${classes.map((name) => row([name, ...entries.map((entry) => cell(entry, name))])).join('\n')}
${row(['All', ...entries.map((entry) => cell(entry))])}

Every failure is confirmed below by code that calls the library directly, on a file that GDAL wrote, or that asks the server at \`$URL\`. **B** is a 4×3 int16
grid of 1 to 12, row by row from the top, with x from 10 to 14 and y from 40 to 43.

${entries.flatMap(section).join('\n')}`;
}
