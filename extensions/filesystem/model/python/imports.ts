import { splitAt, type Token } from "./tokens.js";

/** One name that an import statement brings in. */
export interface Import {
  /** The first part of the module's name. A micro:bit has no packages. */
  module: Token;
  /** What is taken from the module: a name, or `*`. */
  member?: Token;
  /** The name that it gets here. Missing for `*`. */
  alias?: Token;
}

const lastName = (part: Token[]): Token | undefined => (part.at(-2)?.text === "as" ? part.at(-1) : part[0]);

/** Empty for any other statement. */
export function importsIn(clause: Token[]): Import[] {
  const [first, ...rest] = clause;
  if (first?.text === "import")
    return splitAt(rest, ",").flatMap((part) =>
      part[0]?.kind === "name" ? { module: part[0], alias: lastName(part) } : [],
    );
  const module = rest.find(({ text }) => text !== ".");
  if (first?.text !== "from" || module?.kind !== "name") return [];
  const start = rest.findIndex(({ text }) => text === "import");
  const names = start < 0 ? [] : rest.slice(start + 1).filter(({ text }) => text !== "(" && text !== ")");
  const parts = splitAt(names, ",").filter((part) => part.length > 0);
  if (parts.length === 0) return [{ module }];
  return parts.map((part) => ({
    module,
    member: part[0],
    alias: part[0]!.text === "*" ? undefined : lastName(part),
  }));
}
