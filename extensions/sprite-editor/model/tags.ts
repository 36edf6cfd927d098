/** Tags go into a comment of generated code, so they keep to letters, digits and a few marks. */
export function parseTags(text: string): string[] {
  return text
    .split(/\s+/)
    .map((tag) => tag.replace(/[^\p{L}\p{N}?_.:+&'#-]/gu, ""))
    .filter(Boolean);
}

/** Each plain term must match `tag` or `?tag`; `!tag` excludes `tag`, and never `?tag`. Letter case does not count. */
export function matchesFilter(tags: readonly string[], filter: string): boolean {
  const own = tags.map((tag) => tag.toLowerCase());
  const terms = filter.toLowerCase().split(/\s+/).filter(Boolean);
  return terms.every((term) =>
    term.startsWith("!") ? !own.includes(term.slice(1)) : own.includes(term) || own.includes(`?${term}`),
  );
}
