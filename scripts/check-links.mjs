import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Each link, picture or script in a folder of HTML pages that leads to no file of it, or to no anchor in that file. */
export function brokenLinks(folder) {
  const pages = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.html'))
    .map((name) => join(folder, name));
  const texts = new Map(pages.map((page) => [page, readFileSync(page, 'utf8')]));
  const anchors = new Map(
    [...texts].map(([page, html]) => [page, new Set([...html.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id))]),
  );
  return [...texts].flatMap(([page, html]) =>
    [...html.matchAll(/<(?:a|img|link|script)\s[^>]*?\b(?:href|src)="([^"]*)"/g)]
      .map(([, link]) => link)
      .filter((link) => {
        if (/^(https?|data):/.test(link)) return false;
        const [file, anchor] = link.split('#').map(decodeURIComponent);
        const target = file ? join(dirname(page), file) : page;
        // Typedoc copies a Markdown file that is no page of the site, and a browser would not render it.
        return !existsSync(target) || target.endsWith('.md') || (anchor && !anchors.get(target)?.has(anchor));
      })
      .map((link) => `${page} links to ${link}`),
  );
}
