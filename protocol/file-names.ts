/** The words that MakeCode will not use as a name: TypeScript's keywords, contextual ones too, and `Math`. */
export const TYPESCRIPT_KEYWORDS: ReadonlySet<string> = new Set(
  `abstract any as async await break case catch class const constructor continue debugger declare default
  delete do else enum export extends false finally for from function get global if implements import in
  instanceof interface is let Math module namespace new null of package private protected public require
  return set static super switch symbol this throw true try type typeof var void while with yield`.split(
    /\s+/,
  ),
);

/** MakeCode reads names one UTF-16 unit at a time, so it drops all beyond the Basic Multilingual Plane. */
const NOT_IN_IDENTIFIER = /[^$\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}\u200c\u200d]|[\u{10000}-\u{10ffff}]/gu;
const IDENTIFIER_START = /^[$_\p{L}\p{Nl}]/u;

/** The name of an extension's files, without the ending, as MakeCode derives it from the package's name. */
export function fileStem(packageName: string): string {
  const stem = packageName.replace(/\s+/g, "_").replace(NOT_IN_IDENTIFIER, "");
  return IDENTIFIER_START.test(stem) && !TYPESCRIPT_KEYWORDS.has(stem) ? stem : `_${stem}`;
}
