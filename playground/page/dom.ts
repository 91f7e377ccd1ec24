import type { Fact } from '../messages.js';

export function byId<E extends HTMLElement>(id: string, type: new () => E): E {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} called ${id}.`);
  return found;
}

/** Strings become text nodes, so nothing from a file is ever read as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, ...children: (Node | string)[]) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** The children of a `dl`. */
export const factItems = (facts: readonly Fact[]) =>
  facts.flatMap(([label, text]) => [element('dt', label), element('dd', text)]);

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

export const say = (id: string, text: string) => byId(id, HTMLElement).replaceChildren(text);
