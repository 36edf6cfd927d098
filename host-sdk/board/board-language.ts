import boardTranslations from "translations:board";
import hostTranslations from "translations:host";
import { loadLanguage, type Language } from "../../protocol/support/localize/catalogue.js";
import { directionOf } from "../../protocol/support/localize/format.js";
import { inLanguage } from "../../protocol/support/localize/locale.js";

/** One element's language. Two boards on a page may differ. */
export class BoardLanguage {
  #wanted?: string;
  #loaded?: Language;

  constructor(private readonly onChange: () => void) {}

  /** For the `lang` attribute. */
  get lang(): string {
    return this.#loaded?.language ?? "en";
  }

  /** For the `dir` attribute. Without a locale, the board runs the way that the page does. */
  get dir(): "ltr" | "rtl" | undefined {
    return this.#loaded && directionOf(this.#loaded.language);
  }

  /** A later call wins. If the language cannot be fetched, the one before stays. */
  async set(locale: string | undefined): Promise<void> {
    this.#wanted = locale;
    // The virtual board's own remarks and problems are in the host's area.
    const loaded = locale ? await loadLanguage([boardTranslations, hostTranslations], [locale]) : undefined;
    if (locale !== this.#wanted || loaded === this.#loaded) return;
    this.#loaded = loaded;
    this.onChange();
  }

  /** Runs `work` with `msg` and `translated` in this language, up to its first `await`. */
  use<Result>(work: () => Result): Result {
    return inLanguage(this.#loaded, work);
  }
}
