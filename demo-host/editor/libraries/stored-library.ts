import type { LibraryCopy } from "makedock/compiler";
import { configOf } from "../app/catalogue.js";

const FORMAT = "makedock/library";
const VERSION = 1;

/** One download, as the browser keeps it: a library, and then any that are in its folders. */
export interface StoredLibrary {
  format: typeof FORMAT;
  version: typeof VERSION;
  copies: [LibraryCopy, ...LibraryCopy[]];
}

const isInside = (copy: LibraryCopy, outer: LibraryCopy): boolean =>
  copy !== outer && (!outer.path || copy.path.startsWith(`${outer.path}/`));

/** Sorts copies into downloads, so that all the packages of one repository come and go together. */
export function asDownloads(copies: readonly LibraryCopy[]): StoredLibrary[] {
  return copies
    .filter((copy) => !copies.some((other) => isInside(copy, other)))
    .map((top) => ({
      format: FORMAT,
      version: VERSION,
      copies: [top, ...copies.filter((copy) => isInside(copy, top))],
    }));
}

/** Undefined for what is damaged, or was stored by a newer MakeDock. */
export function readStoredLibrary(stored: unknown): StoredLibrary | undefined {
  const { format, version, copies } = Object(stored) as Partial<StoredLibrary>;
  const isCopy = (copy?: Partial<LibraryCopy>): boolean =>
    typeof copy?.path === "string" && typeof copy.files?.["pxt.json"] === "string";
  const isWhole = Array.isArray(copies) && copies.length > 0 && copies.every(isCopy);
  return format === FORMAT && version === VERSION && isWhole ? (stored as StoredLibrary) : undefined;
}

/** Its name and its version, such as "neopixel 0.7.6". A download with the same title replaces the last. */
export function titleOf({ copies: [{ path, files }] }: StoredLibrary): string {
  const { name, version } = configOf(files);
  return [name || path.split("/").at(-1) || "Untitled", version].filter(Boolean).join(" ");
}

/**
 * GitHub's zip of a project looks much like that of a library. A library is public, or has blocks or a page
 * to offer and no program.
 */
export function looksLikeLibrary({ copies: [{ files }] }: StoredLibrary): boolean {
  if (/<statement\b/.test(files["main.blocks"] ?? "")) return false;
  const offersBlocks = Object.entries(files).some(
    ([name, text]) => name.endsWith(".ts") && /\/\/%.*\bblock/.test(text),
  );
  const { public: isPublic, extension } = configOf(files);
  return (
    isPublic === true ||
    Boolean(extension?.url && !isProgram(files["main.ts"])) ||
    (offersBlocks && !isProgram(files["main.ts"]))
  );
}

/** A library may have a main.ts too, but that declares a namespace. */
const isProgram = (main = ""): boolean => main.trim() !== "" && !/^\s*namespace\b/m.test(main);
