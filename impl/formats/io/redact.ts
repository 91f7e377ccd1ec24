/** A URL without its credentials, query and fragment, which often hold a secret. */
export function withoutSecrets(url: string): string {
  // A password may hold any character, also one that should have been escaped, so all up to the last "@" goes.
  const credentials = /^([^/]*\/\/)[^/]*?:(?!\d+[/?#]).*@/s;
  return url
    .replace(/^([^/]*\/\/)[^/?#]*@/, '$1')
    .replace(credentials, (all, scheme) => (all.startsWith(`${scheme}[`) ? all : scheme))
    .replace(/[?#].*/s, '');
}

/** A text in which no URL shows its credentials, query or fragment. */
export function redact(text: string): string {
  return text.replace(/\b[a-z][\w+]{0,20}:\/\/\S*[^\s'"),.:]/gi, withoutSecrets);
}
