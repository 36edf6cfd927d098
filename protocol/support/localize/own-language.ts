import { loadLanguage, type LoadedLanguage, type Translations } from "./catalogue.js";

/** The language of one element that an embedder puts on a page. Two such elements may differ. */
export class OwnLanguage {
  /** Undefined without a locale. The element is then English, and runs the way that the page does. */
  loaded?: LoadedLanguage;
  #wanted?: string;

  constructor(
    private readonly areas: Translations[],
    private readonly onChange: () => void,
  ) {}

  /** A later call wins. If the language cannot be fetched, the one before stays. */
  async set(locale: string | undefined): Promise<void> {
    this.#wanted = locale;
    const loaded = locale ? await loadLanguage(this.areas, [locale]) : undefined;
    if (locale !== this.#wanted || loaded === this.loaded) return;
    this.loaded = loaded;
    this.onChange();
  }
}
