import boardTranslations from "translations:board";
import hostTranslations from "translations:host";
import demoTranslations from "translations:demo";
import widgetTranslations from "translations:widgets";
import { wantedLocales } from "../../../protocol/support/localize/choose.js";
import { markLanguage } from "../../../protocol/support/localize/follow.js";
import { addTranslations, language, setLocale } from "../../../protocol/support/localize/locale.js";

addTranslations(boardTranslations);
addTranslations(hostTranslations);
addTranslations(widgetTranslations);

/** The languages that the demo has besides English. */
export const LANGUAGES = addTranslations(demoTranslations);

/** Shows the page in the language of its address, or else the one that was chosen here before, or else the browser's. */
export async function showLanguage(chosen: string | undefined): Promise<void> {
  const isInAddress = new URLSearchParams(location.search).has("language");
  await setLocale(wantedLocales(isInAddress ? undefined : chosen));
  markLanguage(document.documentElement, language());
}
