import type { TemplateMap } from "@lit/localize/internal/types.js";
import { matchLocale, type LocaleChoice } from "./choose.js";
import type { Pair, recogniser } from "./recognise.js";

/** One area's messages in one language, as the build makes them from an XLIFF file. */
export interface Catalogue {
  /** For `msg`, by id. */
  templates: TemplateMap;
  /** For `translated`. */
  pairs: Pair[];
  /** It comes with the catalogue, so that an English page does not load it. */
  recogniser: typeof recogniser;
}

/** What importing `translations:AREA` gives: a loader for each language. */
export type Translations = Record<string, () => Promise<Catalogue>>;

/** A language that is ready for use. */
export interface LoadedLanguage extends LocaleChoice {
  templates?: TemplateMap;
  /** Translates what `english` has made. */
  translate(text: string): string;
}

/** Loads the first of the wanted languages that there is. For English it loads nothing. */
export async function loadLanguage(
  areas: Translations[],
  wanted: readonly string[],
): Promise<LoadedLanguage> {
  const choice = matchLocale(areas.flatMap(Object.keys), wanted);
  const catalogues = await Promise.all(areas.flatMap((area) => area[choice.language]?.() ?? []));
  const pairs = catalogues.flatMap((catalogue) => catalogue.pairs);
  return {
    ...choice,
    templates: catalogues[0] && (Object.assign({}, ...catalogues.map((one) => one.templates)) as TemplateMap),
    translate: catalogues[0]?.recogniser(pairs, choice.formats) ?? String,
  };
}
