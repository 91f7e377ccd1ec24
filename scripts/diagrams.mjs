// Class diagrams of the API, drawn from its types.
import { instance } from '@viz-js/viz';
import { readInterfaces } from './model.mjs';

const slugOf = (group) => group.toLowerCase().replace(/\W+/g, '-').replace(/-$/, '');

/** Overloads by array type are one line. */
function linesOf(members, method) {
  const names = members
    .filter((member) => member.method === method)
    .map(({ name, optional }) => `${name.replace(/As[A-Z][a-z]+$/, 'As…')}${optional ? '?' : ''}${method ? '()' : ''}`);
  return [...new Set(names)].map((name) => `${name}<br align="left"/>`).join('');
}

function graphOf(group, interfaces) {
  const own = interfaces.filter((type) => type.group === group && type.uml);
  const known = new Set(interfaces.filter(({ uml }) => uml).map(({ name }) => name));
  const box = ({ name, uml, members }) => {
    const parts = [linesOf(members, false), linesOf(members, true)]
      .filter(Boolean)
      .map((lines) => `<tr><td align="left">${lines}</td></tr>`);
    return `${name} [shape=plain label=<<table border="0" cellborder="1" cellspacing="0" cellpadding="5"><tr><td bgcolor="#dcefe9"><b>${name}</b><br/><font point-size="9">${uml.identifier}</font></td></tr>${parts.join('')}</table>>]`;
  };
  const edges = own.flatMap(({ name, supertypes, members }) => [
    ...supertypes
      .filter((supertype) => known.has(supertype))
      .map((supertype) => `${supertype} -> ${name} [dir=back arrowtail=empty weight=4]`),
    ...members
      .filter(({ method }) => !method)
      .flatMap((member) =>
        [...new Set(member.type.match(/\w+/g))]
          .filter((target) => target !== name && own.some((type) => type.name === target))
          .map(
            (target) =>
              `${name} -> ${target} [arrowhead=vee color="#667788" label=" ${member.name}${/\[\]|Iterable/.test(member.type) ? ' *' : ''} "]`,
          ),
      ),
  ]);
  // In a font of fixed width, text fits its box whichever font the reader has.
  return `digraph { graph [pad=0.2 nodesep=0.35]; node [fontname=Courier fontsize=11 shape=box style=dashed]; edge [fontname=Courier fontsize=9];
    ${[...own.map((type) => `${box(type).slice(0, -1)} style=solid]`), ...edges].join('\n')} }`;
}

/** The page of diagrams and its pictures, by file name. */
export async function diagramFiles() {
  const [viz, interfaces] = [await instance(), readInterfaces()];
  const groups = [...new Set(interfaces.filter(({ uml }) => uml).map(({ group }) => group))].filter(
    (group) => interfaces.filter((type) => type.group === group && type.uml).length > 1,
  );
  const page = `# Class diagrams

These are drawn from the interfaces. A hollow arrow points to a supertype, and an open one along a property; \`*\` is a
collection, and \`?\` an optional member. A dashed box belongs to another package.

${groups.map((group) => `## ${group}\n\n![The interfaces of the package ${group}](${slugOf(group)}.svg)\n`).join('\n')}`;
  return {
    'class-diagrams.md': page,
    ...Object.fromEntries(
      groups.map((group) => [`${slugOf(group)}.svg`, viz.renderString(graphOf(group, interfaces), { format: 'svg' })]),
    ),
  };
}
