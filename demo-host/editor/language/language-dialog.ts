import { html, type TemplateResult } from "lit";
import { language, msg } from "../../../protocol/support/localize/locale.js";
import { explain, showUntilClosed } from "../widgets/prompts.js";
import type { OfflineControls } from "../offline/offline-controls.js";
import { takeFromAddress } from "../projects/address.js";
import { LANGUAGES, showLanguage } from "./page-language.js";

const PSEUDO_LOCALE = "en-XA";

/** Each language is named in itself, so that its speakers find it on a page that they cannot read. */
function nameOf(tag: string): string {
  const name = new Intl.DisplayNames(tag, { type: "language" }).of(tag) ?? tag;
  return name.replace(/^./u, (first) => first.toLocaleUpperCase(tag));
}

/** Lets the user choose the language, and gives the one that the page has changed to. */
export async function chooseLanguage(offline?: OfflineControls): Promise<string | undefined> {
  const answered = new AbortController();
  const renderChoice = (tag: string): TemplateResult =>
    html`<button lang=${tag} aria-pressed=${tag === language()} @click=${() => answered.abort(tag)}>
      ${nameOf(tag)}
    </button>`;
  await showUntilClosed({
    heading: msg("Language"),
    body: html`<div class="stack">
        ${["en", ...LANGUAGES.filter((tag) => tag !== PSEUDO_LOCALE)].map(renderChoice)}
      </div>
      <p class="muted">
        ${msg("All but English are machine translations that no speaker has reviewed.")}
        ${msg(html`MakeDock's <code>docs/languages.md</code> says how to correct one, or to add a language.`)}
      </p>`,
    signal: answered.signal,
  });
  const chosen = answered.signal.reason as string | undefined;
  if (!chosen || (offline && !(await offline.hasLanguage(chosen)))) return undefined;

  takeFromAddress("language");
  try {
    await showLanguage(chosen);
    return chosen;
  } catch {
    await explain(
      msg("The language was not changed"),
      msg("It could not be fetched. Check the network, and reload the page."),
    );
    return undefined;
  }
}
