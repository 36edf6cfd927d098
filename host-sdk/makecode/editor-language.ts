import translations from "translations:host";
import { loadLanguage } from "../../protocol/support/localize/catalogue.js";
import { ENGLISH } from "../../protocol/support/localize/choose.js";
import { english } from "../../protocol/support/localize/english.js";
import { downloadStrings, STRINGS_SERVICE } from "./editor-strings.js";
import type { PageLanguage } from "./messages.js";
import type { MakeCodeOptions } from "./options.js";

/** The languages whose lack the user has been told of, which once a visit is enough. */
const explained = new Set<string>();

/** The language of one editor: MakeDock's own words in it, and what to say if MakeCode's are missing. */
export class EditorLanguage {
  locale: string | undefined;
  translator: Promise<(text: string) => string> = Promise.resolve(String);

  constructor(private readonly options: Pick<MakeCodeOptions, "locale" | "allowTranslationDownload">) {
    this.set(options.locale);
  }

  /** @throws a `RangeError` if it is no language tag. */
  set(locale: string | undefined): void {
    [this.locale] = Intl.getCanonicalLocales(locale);
    this.translator = loadLanguage([translations], this.locale ? [this.locale] : []).then(
      ({ translate }) => translate,
      () => String,
    );
  }

  /** Why the page is in English although another language is wanted, unless that has been said. */
  excuse({ code, isShown }: PageLanguage): { text: string; canDownload: boolean } | undefined {
    const { locale = ENGLISH } = this;
    if (
      new Intl.Locale(locale).language === ENGLISH ||
      (isShown && code !== ENGLISH) ||
      explained.has(locale)
    )
      return undefined;
    explained.add(locale);
    if (code === ENGLISH)
      return {
        text: english("The blocks are in English, since MakeCode does not have this language."),
        canDownload: false,
      };
    return {
      text: english("The blocks are in English, since this site has no copy of MakeCode's translation."),
      canDownload: Boolean(this.options.allowTranslationDownload),
    };
  }

  /** Asks the user, and resolves to whether the translation has come. */
  async download(code: string): Promise<boolean> {
    if (!(await this.options.allowTranslationDownload?.({ language: code, host: STRINGS_SERVICE.host })))
      return false;
    await downloadStrings(code);
    return true;
  }
}
