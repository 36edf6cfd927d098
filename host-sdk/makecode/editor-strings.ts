// MakeCode's own translations of its editor. MakeDock cannot ship them, so they are downloaded if the user agrees.
import { MakeDockError } from "../../protocol/errors.js";
import { isJsonObject } from "../../protocol/formats/json-file.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { STRING_FILES, type EditorStrings } from "./messages.js";

/** Where MakeCode's editor gets them. */
export const STRINGS_SERVICE = new URL("https://makecode.com/api/translations");

const CACHE = "makedock-editor-strings";
const TIMEOUT = 30_000;

/** For a page that is given no Cache Storage. */
const inMemory = new Map<string, EditorStrings>();

const keyOf = (code: string): string => `${STRINGS_SERVICE.href}?lang=${encodeURIComponent(code)}`;

/** What an earlier download has left in this browser. It makes no request. */
export async function keptStrings(code: string): Promise<EditorStrings | undefined> {
  try {
    const response = await caches.match(keyOf(code), { cacheName: CACHE });
    return ((await response?.json()) as EditorStrings | undefined) ?? inMemory.get(code);
  } catch {
    return inMemory.get(code);
  }
}

async function download(code: string, file: string): Promise<Record<string, string>> {
  const filename = file === STRING_FILES[0] ? file : `microbit/${file}`;
  const url = `${keyOf(code)}&${new URLSearchParams({ filename, approved: "true" })}`;
  const response = await fetch(url, { credentials: "omit", signal: AbortSignal.timeout(TIMEOUT) });
  const strings: unknown = response.ok && (await response.json());
  if (!isJsonObject(strings)) throw new Error(`${url} was answered with ${response.status}.`);
  return Object.fromEntries(
    Object.entries(strings).filter((entry): entry is [string, string] => typeof entry[1] === "string"),
  );
}

/** Downloads a language, and keeps it for `keptStrings`. */
export async function downloadStrings(code: string): Promise<void> {
  const files = await Promise.all(
    STRING_FILES.map(async (file) => [file, await download(code, file)] as const),
  ).catch((cause: unknown) => {
    const message = english(
      str`The translation could not be fetched from ${STRINGS_SERVICE.host}. Check the network, and try again.`,
    );
    throw new MakeDockError("failed", message, { cause });
  });
  const strings = Object.fromEntries(files);
  inMemory.set(code, strings);
  try {
    await (await caches.open(CACHE)).put(keyOf(code), new Response(JSON.stringify(strings)));
  } catch {
    // It then lasts as long as the page.
  }
}
