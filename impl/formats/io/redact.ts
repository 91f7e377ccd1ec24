/** A URL without its credentials, query and fragment, which often hold a secret. */
export function withoutSecrets(url: string): string {
  const start = url.indexOf('//') + 2;
  if (start < 2) return url.replace(/[?#].*/s, '');
  const rest = url.slice(start);
  // A password may hold a "/", "?" or "#" that should have been escaped. What then passes for the port is no number.
  const unescaped = /^[^/?#@[]*:(?!\d+(?:[/?#]|$))[^@]*@/.exec(rest)?.[0] ?? '';
  return (url.slice(0, start) + rest.slice(unescaped.length).replace(/^[^/?#]*@/, '')).replace(/[?#].*/s, '');
}

/** A text in which no URL shows its credentials, query or fragment. */
export function redact(text: string): string {
  return text.replace(/\b[a-z][\w+]{0,20}:\/\/\S*[^\s'"),.:]/gi, withoutSecrets);
}
