// Groups the API as the standard does, and shows each member's UML tag and the requirements that test it.
import { relative } from 'node:path';
import { Comment, CommentTag, Converter, ReflectionKind } from 'typedoc';
import { groupOf, parseUml } from './model.mjs';
import { anchorOf, requirementsOf } from './traceability.mjs';

const FOLDERS = {
  coverage: 'Coverages',
  grid: 'Grid geometry',
  image: 'Images',
  processing: 'Processing',
  formats: 'Files and other libraries',
  referencing: 'Coordinate systems',
  geometry: 'Coordinate systems',
};

function categoryOf(file, module) {
  const [part, folder] = file.split('/');
  if (part === 'api') return module === 'geocoverage/api' ? groupOf(file) : 'From geocoverage/api';
  return part === 'impl' ? (FOLDERS[folder] ?? 'Coverages') : undefined;
}

const text = (words) => ({ kind: 'text', text: words });

function showUml(comment) {
  for (const tag of comment.getTags('@uml')) {
    const { identifier, obligation, specification } = parseUml(Comment.combineDisplayParts(tag.content));
    tag.tag = '@UML';
    tag.content = [text(`\`${identifier}\` in ${specification}${obligation ? `, ${obligation}` : ''}`)];
  }
}

export function load(app) {
  const categories = new Map();
  app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.parent?.kindOf(ReflectionKind.Module)) return;
    const symbol = context.getSymbolFromReflection(
      reflection.variant === 'reference' ? (reflection.tryGetTargetReflectionDeep() ?? reflection) : reflection,
    );
    const file = symbol?.declarations?.[0].getSourceFile().fileName;
    if (file) categories.set(reflection, categoryOf(relative('.', file).replaceAll('\\', '/'), reflection.parent.name));
  });

  app.converter.on(
    Converter.EVENT_RESOLVE_BEGIN,
    ({ project }) => {
      const page = Object.values(project.reflections).find(
        (reflection) => reflection.isDocument() && reflection.name === 'Requirements',
      );
      const link = (id) => ({
        kind: 'relative-link',
        text: '',
        target: project.files.registerAbsolute(project.files.getReflectionPath(page)).target,
        targetAnchor: anchorOf(id),
      });
      for (const reflection of Object.values(project.reflections)) {
        const member = reflection.kindOf(ReflectionKind.CallSignature) ? reflection.parent : reflection;
        const { comment } = reflection;
        if (comment) showUml(comment);
        // A member that is inherited, or that a class implements, is tested under the interface that declares it.
        const origin = (member.implementationOf ?? member.inheritedFrom)?.name.split('.').at(-2);
        const ids = [member.parent?.name, origin]
          .map((type) => requirementsOf(type, member.name))
          .find(({ length }) => length > 0);
        if (comment && ids && !reflection.isDocument() && member.parent.kindOf(ReflectionKind.Interface))
          comment.blockTags.push(
            new CommentTag(
              '@requirements',
              ids.flatMap((id, i) => [text(`${i > 0 ? ', ' : ''}[${id}](`), link(id), text(')')]),
            ),
          );
      }
      for (const [reflection, category] of categories) {
        if (!category) continue;
        reflection.comment ??= new Comment();
        reflection.comment.blockTags.push(new CommentTag('@category', [text(category)]));
      }
    },
    -1000,
  );
}
