// Builds the manual, the API reference, the playground and the scoreboard into site/. Any warning or broken link fails it.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { Application, Comment, CommentTag, Converter, PageEvent, ReflectionKind } from 'typedoc';
import { buildMatrix } from '../scoreboard/matrix/page.mjs';
import { readSummaries } from '../scoreboard/summary.mjs';
import { buildPlayground } from './build-playground.mjs';
import { brokenLinks } from './check-links.mjs';
import { diagramFiles } from './diagrams.mjs';
import { GROUPS } from './model.mjs';
import { load } from './typedoc-plugin.mjs';

const DIAGRAMS = 'reports/diagrams';
rmSync(DIAGRAMS, { recursive: true, force: true });
mkdirSync(DIAGRAMS, { recursive: true });
for (const [name, text] of Object.entries(await diagramFiles())) writeFileSync(`${DIAGRAMS}/${name}`, text);

// The README's tables give the pages their order, and its headings their groups.
const REFERENCE = 'API reference';
const sections = readFileSync('README.md', 'utf8').split('\n## Manual\n')[1].split('\n### ').slice(1);
const groupOfPage = new Map([
  ...sections.flatMap((section) =>
    section.match(/docs\/[\w-]+\.md/g).map((file) => [resolve(file), section.split('\n')[0]]),
  ),
  [resolve(DIAGRAMS, 'class-diagrams.md'), REFERENCE],
]);
const app = await Application.bootstrap({
  projectDocuments: [...groupOfPage.keys()].map((file) => relative('.', file)),
  categoryOrder: [...new Set(groupOfPage.values()), ...Object.keys(GROUPS), '*', 'From geocoverage/api'],
});
load(app);
// A page is named by its heading, not by its file.
app.converter.on(Converter.EVENT_CREATE_DOCUMENT, (_, page) => {
  page.name = /^# (.*)/.exec(page.content[0].text)[1];
});
app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  for (const page of project.documents)
    page.frontmatter.category = groupOfPage.get(project.files.getReflectionPath(page));
  for (const entry of project.children) {
    entry.comment ??= new Comment();
    entry.comment.blockTags.push(new CommentTag('@category', [{ kind: 'text', text: REFERENCE }]));
  }
});

// Typedoc takes the links of its header as they are, whatever the page's depth.
app.renderer.on(PageEvent.END, (page) => {
  const up = '../'.repeat(page.url.split('/').length - 1);
  page.contents = page.contents.replace(/href="(playground|scoreboard)\//g, `href="${up}$1/`);
});

const project = await app.convert();
if (project) {
  // The comment of a member explains the fields of its inline type, and that of a getter its setter.
  const covered = Object.values(project.reflections).filter(
    (reflection) =>
      !reflection.hasComment() &&
      (reflection.kindOf(ReflectionKind.SetSignature) ||
        (reflection.kindOf(ReflectionKind.Property) && reflection.parent.kindOf(ReflectionKind.TypeLiteral))),
  );
  for (const reflection of covered) reflection.comment = new Comment([{ kind: 'text', text: ' ' }]);
  app.validate(project);
  for (const reflection of covered) reflection.comment = undefined;
  await app.generateOutputs(project);
  await buildPlayground('site/playground');
  buildMatrix('site/scoreboard', readSummaries());
}
const broken = project ? brokenLinks('site') : [];
for (const link of broken) console.error(`Broken: ${link}`);
process.exitCode = broken.length > 0 || app.logger.hasErrors() || app.logger.hasWarnings() ? 1 : 0;
