import { matchLocale, wantedLocales } from "./choose.js";
import { directionOf } from "./format.js";

/** The parts of an `Editor` that say which language it is in. */
export interface LocaleSource {
  /** Undefined where the editor does not say. */
  readonly locale: string | undefined;
  /** Calls the listener when that changes. */
  on(name: "locale", listener: () => void): unknown;
}

/** Tells the browser and screen readers which language an element is in, and mirrors it if need be. */
export function markLanguage(element: HTMLElement, language: string): void {
  element.lang = language;
  element.dir = directionOf(language);
  // For the icons that turn round. Chrome has `:dir()` only from version 120.
  element.style.setProperty("--md-mirroring", element.dir === "rtl" ? "translateX(24px) scaleX(-1)" : null);
}

/**
 * Keeps a page in its user's language: the editor's, or else the page's `language` parameter, or else the browser's.
 * `apply` gets one of `locales` or `en`, now and at each change, and then the page's `lang` and `dir` are set.
 * `formats` is the full tag, for `Intl`. It resolves after the first time. If `apply` fails, the page stays as it was.
 * @example await followLocale(editor, ["es", "ar"], setLocale);
 */
export function followLocale(
  editor: LocaleSource | undefined,
  locales: readonly string[],
  apply: (locale: string, formats: string) => unknown,
): Promise<void> {
  let latest: unknown;
  const follow = async (): Promise<void> => {
    const choice = (latest = matchLocale(locales, wantedLocales(editor?.locale)));
    try {
      await apply(choice.language, choice.formats);
      if (choice === latest) markLanguage(document.documentElement, choice.language);
    } catch (error) {
      console.warn(`The language "${choice.language}" could not be loaded.`, error);
    }
  };
  editor?.on("locale", follow);
  addEventListener("languagechange", follow);
  return follow();
}
