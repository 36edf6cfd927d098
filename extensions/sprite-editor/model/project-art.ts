import { DEFAULT_PALETTE, parseJsonFile } from "../../common/shared.js";
import { readJres, type Artwork } from "./jres.js";
import { parseLiteral } from "./literal.js";
import { CODE_HEADING } from "./sprite-code.js";
import { parseTags } from "./tags.js";

/** The user's files may be half typed, and are not the editor's to complain about. */
function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** The project's own palette, or else the target's, or else MakeCode's usual one. */
export function projectPalette(
  files: Record<string, string>,
  targetPalette?: readonly string[],
): readonly string[] {
  const isPalette = (value: unknown): value is string[] =>
    Array.isArray(value) &&
    value.length > 1 &&
    value.every((colour) => typeof colour === "string" && /^#[0-9a-f]{6}$/i.test(colour));
  return (
    [ifReadable(() => parseJsonFile("", files["pxt.json"] ?? "").palette), targetPalette]
      .find(isPalette)
      ?.slice(0, 16) ?? DEFAULT_PALETTE
  );
}

/** The pictures in the project's other files: `.jres` entries, with the tags of their declarations, and literals. */
export function projectArt(files: Record<string, string>): Artwork[] {
  const isOurs = (name: string): boolean =>
    files[name.replace(/\.\w+$/, ".ts")]?.replaceAll("\r", "").includes(CODE_HEADING) ?? false;
  const textsOf = (ending: RegExp): string[] =>
    Object.entries(files).flatMap(([name, text]) => (ending.test(name) && !isOurs(name) ? text : []));
  const code = textsOf(/\.ts$/i).join("\n");
  const declared = new Map(
    Array.from(code.matchAll(/\/\/% tags="([^"\n]*)"\s+export const (\w+)/g), ([, tags = "", name]) => [
      name,
      parseTags(tags),
    ]),
  );
  const stored = textsOf(/\.jres$/i).flatMap((text) => ifReadable(() => readJres(text).artworks) ?? []);
  const literals = Array.from(code.matchAll(/(?:\b(\w{1,60}) *= *)?\b(?:img|bmp)(`[^`]*`)/g)).flatMap(
    ([, name = "picture", literal = ""]) =>
      ifReadable(() => ({ name, tags: [], frames: [parseLiteral(literal)] })) ?? [],
  );
  return [
    ...stored.map((artwork) => ({ ...artwork, tags: declared.get(artwork.name) ?? artwork.tags })),
    ...literals,
  ];
}
