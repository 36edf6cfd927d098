import { html } from "lit";
import type { ExtensionHost } from "makedock/host";
import { showDialog } from "makedock/lit";
import { msg } from "../../../protocol/support/localize/locale.js";
import { explain } from "../widgets/prompts.js";

/** Flashes a hex that is no project's, behind a dialog that can cancel it. */
export async function flashFile(host: ExtensionHost, hex: string): Promise<void> {
  const ended = new AbortController();
  void showDialog({
    heading: msg("Flashing"),
    body: html`<progress aria-label=${msg("Flashing")} .style=${"width: 100%"}></progress>`,
    buttons: [{ label: msg("Cancel"), value: true }],
    signal: ended.signal,
  }).then(() => ended.abort());
  const failure = await host.flash({ hex, signal: ended.signal }).then(
    () => undefined,
    (error: Error) => (ended.signal.aborted ? undefined : error.message),
  );
  ended.abort();
  if (failure) await explain(msg("It was not flashed"), failure);
}
