import { html, type TemplateResult } from "lit";
import { ChartLine } from "lucide";
import { msg } from "../../../protocol/support/localize/locale.js";
import type { Editor } from "../../sdk/client/index.js";
import { icon } from "../../sdk/lit/widgets/icon.js";
import { betterLines } from "../model/advice.js";
import type { Recording } from "../model/recording.js";

/** Such a board is programmed elsewhere, in any language. A micro:bit that may not be flashed has a version. */
export const hasSerialPortOnly = (editor?: Editor): boolean =>
  Boolean(editor?.board && !editor.board.version && !editor.can("flash"));

/** What to do next, while there is nothing to chart. */
export function renderEmpty({ unread }: Recording, editor?: Editor): TemplateResult {
  if (!unread) {
    const needsConnecting = editor?.board?.state === "disconnected" && editor.can("connect");
    return html`<div class="empty">
      ${icon(ChartLine)}
      <h2>${msg("Waiting for numbers")}</h2>
      <p>
        ${needsConnecting ? msg("Connect a board that prints them, or drop a MY_DATA.HTM, a spreadsheet or a log here.") : msg("Run a program that prints them, or drop a MY_DATA.HTM, a spreadsheet or a log here.")}
      </p>
      <pre dir="ltr">${hasSerialPortOnly(editor) ? "temperature: 21.5" : 'serial.writeValue("x", 1)'}</pre>
    </div>`;
  }
  const [makeCode, python] = betterLines(unread.text);
  return html`<div class="empty">
    <h2>${msg("Text is arriving, but no readings")}</h2>
    <pre dir="ltr">${unread.text}</pre>
    <p>
      ${unread.isFinished ? msg("Print a name and a number, with no other words.") : msg("End each reading with a new line.")}
      ${msg("In MakeCode, or in Python:")}
    </p>
    <div class="advice">
      <pre dir="ltr">${makeCode}</pre>
      <pre dir="ltr">${python}</pre>
    </div>
  </div>`;
}
