import translations from "translations:host";
import { loadLanguage } from "../../protocol/support/localize/catalogue.js";
import { markLanguage } from "../../protocol/support/localize/follow.js";
import type { ExtensionHost } from "../host/extension-host.js";

/** A dock's own words, in its host's language. Two docks on a page may differ. */
export class Wording {
  translate: (english: string) => string = String;
  #host?: ExtensionHost;
  #stopFollowing?: () => void;

  /** `parts` are mirrored where the language runs from right to left. */
  constructor(
    private readonly parts: HTMLElement[],
    private readonly onChange: () => void,
  ) {}

  follow(host: ExtensionHost | undefined): void {
    const load = (): void => void this.#load().catch(console.warn);
    this.#stopFollowing?.();
    this.#host = host;
    this.#stopFollowing = host?.onLocale(load);
    if (host) load();
  }

  async #load(): Promise<void> {
    const locale = this.#host?.locale;
    const { language, translate } = await loadLanguage([translations], locale ? [locale] : []);
    if (locale !== this.#host?.locale) return;
    this.translate = translate;
    for (const part of this.parts) {
      // Without a locale, the dock runs the way that the embedder's page does.
      if (locale) markLanguage(part, language);
      else for (const name of ["lang", "dir"]) part.removeAttribute(name);
    }
    this.onChange();
  }
}
