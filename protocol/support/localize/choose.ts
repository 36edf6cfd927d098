/** The language that the source is written in. */
export const ENGLISH = "en";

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
      if (language) return { language, formats: language === ENGLISH ? ENGLISH : locale.toString() };
    } catch {
      // It is no language tag, and so wants nothing.
    }
  }
  return { language: ENGLISH, formats: ENGLISH };
}

/** What a page's user wants: what its editor says, or else its `language` parameter, or else the browser's list. */
export function wantedLocales(editorLocale?: string): readonly string[] {
  const named = editorLocale ?? new URLSearchParams(location.search).get("language");
  return named ? [named] : globalThis.navigator.languages;
}
