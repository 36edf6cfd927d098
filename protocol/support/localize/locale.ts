// `configureLocalization` may be called once on a page and tells the whole window, so it is left to the embedder.
// This bundle keeps its language to itself, and takes only the lookup from @lit/localize.
import { runtimeMsg } from "@lit/localize/internal/runtime-msg.js";
import type { StrResult } from "@lit/localize/internal/str-tag.js";
import type { TemplateResult } from "lit";
import { Emitter } from "../emitter.js";
import { loadLanguage, type LoadedLanguage, type Translations } from "./catalogue.js";
import { ENGLISH, IN_ENGLISH } from "./choose.js";
import type { MessageNote } from "./english.js";
import { fill, markOf } from "./format.js";

const areas: Translations[] = [];
const changes = /* @__PURE__ */ new Emitter<{ change: undefined }>();
const SOURCE: LoadedLanguage = { ...IN_ENGLISH, translate: String };
let current = SOURCE;
let wanted: readonly string[] = [];

/** Text in the present language, for where it is shown at once: a template or a dialog. */
export function msg(message: string | StrResult, note?: MessageNote): string;
/** The same, for a sentence with markup. */
export function msg(message: TemplateResult, note?: MessageNote): TemplateResult;
export function msg(
  message: string | StrResult | TemplateResult,
  note?: MessageNote,
): string | TemplateResult {
  const { templates, formats } = current;
  if (typeof message === "string" || !("strTag" in message)) return runtimeMsg(templates, message, note);
  const marked = { ...message, values: message.values.map((_, index) => markOf(index)) };
  return fill(runtimeMsg(templates, marked, note) as string, message.values, formats);
}

/** What `english` has made, in the present language. Any other text stays as it is. */
export function translated<Text extends string | undefined>(text: Text): Text | string {
  return text && current.translate(text);
}

/** Runs `work` as if the page were in that language, or without one in English. */
export function inLanguage<Result>(other: LoadedLanguage | undefined, work: () => Result): Result {
  const shown = current;
  current = other ?? SOURCE;
  try {
    return work();
  } finally {
    current = shown;
  }
}

/** Runs `work` as if the page were English, for an export that is made by the code that draws the page. */
export const inEnglish = <Result>(work: () => Result): Result => inLanguage(undefined, work);

/** The present language, such as `es`. */
export const language = (): string => current.language;

/** The user's own tag for that language, such as `es-MX`. */
export const localeTag = (): string => (language() === ENGLISH ? ENGLISH : formats().replace(/-u-.*/, ""));

/** The locale to give to `Intl`, such as `es-MX`. */
export const formats = (): string => current.formats;

/** Returns the function that removes the listener. */
export const onLocaleChange = (listener: () => void): (() => void) => changes.on("change", listener);

/**
 * Changes to the first of these languages that there is, once it has loaded. A later call wins.
 * It rejects if the language cannot be fetched, and the one before stays.
 */
export async function setLocale(locales: readonly string[]): Promise<void> {
  const asked = (wanted = [...locales]);
  const loaded = await loadLanguage(areas, asked);
  if (asked !== wanted || (!loaded.templates && !current.templates)) return;
  current = loaded;
  changes.emit("change", undefined);
}

/** Makes an area's translations part of this bundle's, and gives the languages that it has. */
export function addTranslations(area: Translations): string[] {
  if (!areas.includes(area)) {
    areas.push(area);
    if (wanted.length > 0) setLocale(wanted).catch(console.warn);
  }
  return Object.keys(area);
}
