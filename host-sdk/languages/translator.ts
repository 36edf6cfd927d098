import translations from "translations:host";
import { loadLanguage } from "../../protocol/support/localize/catalogue.js";

/**
 * Gives the function that translates what MakeDock says in English: an error's `message`, a remark, a permission's
 * question. Other text stays as it is, and so does everything in a language that MakeDock lacks.
 * @example const translate = await loadTranslator("es"); alert(translate(error.message));
 */
export async function loadTranslator(locale: string): Promise<(english: string) => string> {
  return (await loadLanguage([translations], [locale])).translate;
}
