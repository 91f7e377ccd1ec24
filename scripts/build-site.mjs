// Builds the manual, the API reference and the playground into site/. Any warning or broken link fails it.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Application, Converter } from 'typedoc';
import { buildPlayground } from './build-playground.mjs';
import { brokenLinks } from './check-links.mjs';
import { diagramFiles } from './diagrams.mjs';
import { GROUPS } from './model.mjs';
import { load } from './typedoc-plugin.mjs';

const DIAGRAMS = 'reports/diagrams';
rmSync(DIAGRAMS, { recursive: true, force: true });
mkdirSync(DIAGRAMS, { recursive: true });
for (const [name, text] of Object.entries(await diagramFiles())) writeFileSync(`${DIAGRAMS}/${name}`, text);

// The README's table of pages gives their order.
const manual = readFileSync('README.md', 'utf8').split('## Manual')[1];
const pages = [...new Set(manual.match(/docs\/[\w-]+\.md/g)), `${DIAGRAMS}/class-diagrams.md`];
const app = await Application.bootstrap({
  projectDocuments: pages,
  categoryOrder: [...Object.keys(GROUPS), '*', 'From geocoverage/api'],
});
load(app);
// A page is named by its heading, not by its file.
app.converter.on(Converter.EVENT_CREATE_DOCUMENT, (_, page) => {
  page.name = /^# (.*)/.exec(page.content[0].text)[1];
});

const project = await app.convert();
if (project) {
  app.validate(project);
  await app.generateOutputs(project);
  await buildPlayground('site/playground');
}
const broken = project ? brokenLinks('site') : [];
for (const link of broken) console.error(`Broken: ${link}`);
process.exitCode = broken.length > 0 || app.logger.hasErrors() || app.logger.hasWarnings() ? 1 : 0;
