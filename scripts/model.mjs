// The interfaces of `api`, read from their source: members, UML tags, supertypes and the group of each.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';

/** The packages of ISO 19123, then OGC 01-004's, then ours; and the files of each. The first match decides. */
export const GROUPS = {
  'Coverage core':
    /coverage\/(coverage|common-point-rule|continuous-coverage|discrete-coverage|domain-object|geometry-value-pair|interpolation-method|record)\./,
  'Discrete coverages': /discrete-/,
  'Thiessen polygon coverage': /thiessen/,
  'Quadrilateral grid coverage':
    /grid\/(continuous-quadrilateral|grid\.|grid-envelope|grid-values-matrix|referenceable-grid|sequence-rule)/,
  'Hexagonal grid coverage': /hexagonal/,
  'TIN coverage': /tin-coverage/,
  'Segmented curve coverage': /segmented-curve/,
  'Grid coverage (OGC 01-004)': /grid\/|sample-dimension/,
  'Stacks and sources': /coverage\//,
  Images: /image\//,
  'Geometry and referencing': /geometry\/|referencing\/|sized-iterable/,
  'Factories and descriptions': /factory|description/,
  Errors: /errors/,
};

export const groupOf = (file) => Object.keys(GROUPS).find((name) => GROUPS[name].test(file));

/** `identifier [obligation] specification`, taken apart. */
export function parseUml(text) {
  const [, identifier, obligation, specification] =
    /^(.*?)(?: (mandatory|optional|conditional))? ((?:ISO|OGC) \S+)$/.exec(text.trim()) ?? [];
  if (!specification) throw new Error(`"@uml ${text}" names no specification.`);
  return { identifier, obligation, specification };
}

function umlOf(node) {
  const tag = node.jsDoc?.at(-1).tags?.find(({ tagName }) => tagName.text === 'uml');
  return tag && parseUml(ts.getTextOfJSDocComment(tag.comment));
}

export function readInterfaces() {
  const files = readdirSync('api', { recursive: true })
    .map((name) => `api/${name.replaceAll('\\', '/')}`)
    .filter((file) => /(?<!\.test|\.test-d)\.ts$/.test(file))
    .sort();
  return files
    .flatMap((file) =>
      ts
        .createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true)
        .statements.filter(ts.isInterfaceDeclaration)
        .map((node) => ({
          name: node.name.text,
          group: groupOf(file),
          uml: umlOf(node),
          supertypes: (node.heritageClauses ?? []).flatMap(({ types }) =>
            types.map((type) => type.expression.getText()),
          ),
          members: node.members.map((member) => ({
            name: member.name.getText(),
            method: ts.isMethodSignature(member),
            optional: !!member.questionToken,
            type: member.type.getText(),
            uml: umlOf(member),
          })),
        })),
    )
    .sort((a, b) => Object.keys(GROUPS).indexOf(a.group) - Object.keys(GROUPS).indexOf(b.group));
}
