import { html, nothing } from "lit";
import { Copy } from "lucide";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { icon } from "../../sdk/lit/widgets/icon.js";
import type { Page } from "../page.js";
import { NO_COLOUR_IN_PYTHON } from "./properties-dialog.js";

/** What keeps the current drawing from reaching a MicroPython program, if anything does. */
export function renderPythonAdvice({
  studio: { sprite },
  project: { python },
  commands,
  attempt,
}: Page): unknown {
  if (!python || !sprite) return nothing;
  if (!sprite.led) return html`<p class="notice warning advice">${translated(NO_COLOUR_IN_PYTHON)}</p>`;
  const line = python.missingImport;
  if (!line) return nothing;
  return html`<p class="notice advice row">
    ${sprite.led.shown ? msg("To see it, put this line at the top of main.py:") : msg("To use it, put this line at the top of main.py:")}
    <button title=${msg("Copy")} @click=${() => attempt(() => commands.copyCode(line))}>
      <code>${line}</code>${icon(Copy)}
    </button>
  </p>`;
}
