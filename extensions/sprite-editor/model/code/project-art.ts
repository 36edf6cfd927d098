import { artInCode } from "./code-art.js";
import { readJres, type Artwork } from "../formats/jres.js";
import { isOwnFile } from "./sprite-code.js";
import { parseTags } from "../tags.js";

/** The user's files may be half typed, and are not the editor's to complain about. */
function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** The pictures in the project's other files: `.jres` entries, with the tags of their declarations, and literals. */
export function projectArt(files: Record<string, string>): Artwork[] {
  const textsOf = (ending: RegExp): string[] =>
    Object.entries(files).flatMap(([name, text]) =>
      ending.test(name) && !isOwnFile(name, files) ? text : [],
    );
  const code = textsOf(/\.ts$/i).join("\n");
  const declared = new Map(
    Array.from(code.matchAll(/\/\/% tags="([^"\n]*)"\s+export const (\w+)/g), ([, tags = "", name]) => [
      name,
      parseTags(tags),
    ]),
  );
  const stored = textsOf(/\.jres$/i).flatMap((text) => ifReadable(() => readJres(text).artworks) ?? []);
  // Arcade writes each picture to both of its generated files.
  const literals = textsOf(/(?<!\.g)\.ts$/i).flatMap((text) => artInCode(text).artworks);
  return [
    ...stored.map((artwork) => ({ ...artwork, tags: declared.get(artwork.name) ?? artwork.tags })),
    ...literals,
  ];
}
