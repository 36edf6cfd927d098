/** The language that the source is written in. */
export const ENGLISH = "en";

/** Our English puts the day first, and no comma before "and". */
export const IN_ENGLISH: LocaleChoice = { language: ENGLISH, formats: "en-GB" };

/** Which language to show, and the full tag that says how its numbers and dates are written. */
export interface LocaleChoice {
  language: string;
  formats: string;
}

/** The first of `wanted` that is English or among `available`: `ja-JP` finds `ja`, and `pt` finds `pt-BR`. */
export function matchLocale(available: readonly string[], wanted: readonly string[]): LocaleChoice {
  for (const tag of wanted) {
    try {
      // A program prints its numbers with these digits, in every language.
      const locale = new Intl.Locale(tag.replaceAll("_", "-"), { numberingSystem: "latn" });
      const names = [locale.baseName, locale.language];
      const language =
        names.find((name) => name === ENGLISH || available.includes(name)) ??
        available.find((name) => name.startsWith(`${locale.language}-`));
      if (language) return language === ENGLISH ? IN_ENGLISH : { language, formats: locale.toString() };
    } catch {
      // It is no language tag, and so wants nothing.
    }
  }
  return IN_ENGLISH;
}

/** What a page's user wants: what its editor says, or else its `language` parameter, or else the browser's list. */
export function wantedLocales(editorLocale?: string): readonly string[] {
  const named = editorLocale ?? new URLSearchParams(location.search).get("language");
  return named ? [named] : navigator.languages;
}
