import { ENGLISH, matchLocale } from "../../../protocol/support/localize/choose.js";
import { wrap } from "../../pxt/patch.js";
import { STRING_FILES, type EditorStrings, type PageLanguage } from "../messages.js";
import type { Host } from "./host.js";
import { makecode } from "./internals.js";

const FETCH_TIMEOUT = 30_000;

/** The language that the page was started in. */
export const language: PageLanguage = { code: ENGLISH, isShown: true };

/** MakeCode's name for a language, such as `es-ES`, or `en` if it has none. */
const codeOf = (locale: string | null | undefined): string =>
  matchLocale(makecode.pxtTargetBundle.appTheme.availableLocales as string[], locale ? [locale] : [])
    .language;

async function fetchStrings(code: string, file: string): Promise<Record<string, string> | undefined> {
  try {
    const response = await fetch(`locales/${code}/${file}`, { signal: AbortSignal.timeout(FETCH_TIMEOUT) });
    return response.ok ? ((await response.json()) as Record<string, string>) : undefined;
  } catch {
    return undefined;
  }
}

/** From the folder that the embedder supplies. The first file says whether there is one. */
async function suppliedStrings(code: string): Promise<EditorStrings | undefined> {
  const [first, ...others] = STRING_FILES;
  const strings = await fetchStrings(code, first);
  if (!strings) return undefined;
  const rest = await Promise.all(others.map(async (file) => [file, await fetchStrings(code, file)] as const));
  return { [first]: strings, ...Object.fromEntries(rest) };
}

const stringsOf = async (host: Host, code: string): Promise<EditorStrings | undefined> =>
  (await suppliedStrings(code)) ?? host.ask(FETCH_TIMEOUT, "keptStrings", code);

/** What a page would show if it were started in this language. */
export async function findLanguage(host: Host, locale: string | undefined): Promise<PageLanguage> {
  const code = codeOf(locale);
  return { code, isShown: code === ENGLISH || Boolean(await stringsOf(host, code)) };
}

/** Has MakeCode start in the language of the page's `locale` parameter, if its strings are to be had. */
export function chooseLanguage(host: Host): void {
  const { Util } = makecode.pxt;
  const address = new URL(location.href);
  const code = (language.code = codeOf(address.searchParams.get("locale")));
  if (code === ENGLISH) return;
  address.searchParams.set("lang", code);
  history.replaceState(null, "", address);

  wrap(Util, "updateLocalizationAsync", async (original, options) => {
    const files = await stringsOf(host, code);
    const merged = (...names: (keyof EditorStrings)[]): object =>
      Object.fromEntries(
        names.flatMap((name) => Object.entries(files?.[name] ?? {}).filter(([, text]) => text)),
      );
    // What MakeCode finds here, it does not fetch. The keys end in its numbers for the editor, the simulator and the blocks.
    Object.assign(Util.translationsCache(), {
      [`${code}/false/0`]: merged("strings.json", "target-strings.json"),
      [`${code}/false/1`]: merged("sim-strings.json"),
      [`${code}/false/2`]: merged("bundled-strings.json"),
    });
    language.isShown = Boolean(files);
    if (files) await original(options);
  });
}
