import { html, type TemplateResult } from "lit";
import { X } from "lucide";
import { iconButton } from "makedock/lit";
import { msg, translated } from "../../../protocol/support/localize/locale.js";

/** Remarks that have been read. They stay away until the page is loaded again. */
export const dismissedRemarks = new Set<string>();

/** What the compiler had to say of how the board's program was built, such as C++ that it left out. */
export function renderRemarks(remarks: readonly string[], redraw: () => void): TemplateResult {
  const dismiss = (remark: string): void => {
    dismissedRemarks.add(remark);
    redraw();
  };
  return html`<div role="status" class="remarks">
    ${remarks
      .filter((remark) => !dismissedRemarks.has(remark))
      .map(
        (remark) =>
          html`<div class="notice row">
            <span>${translated(remark)}</span
            >${iconButton(X, msg("Dismiss this remark"), () => dismiss(remark))}
          </div>`,
      )}
  </div>`;
}
