import { css, html, nothing, type TemplateResult } from "lit";
import { X } from "lucide";
import { toMakeDockError } from "../client/shared.js";
import { icon } from "./icon.js";

type IconShapes = Parameters<typeof icon>[0];

/** A button that shows only an icon, and so names itself in a tooltip. */
export function iconButton(
  shapes: IconShapes,
  label: string,
  onClick: () => unknown,
  { pressed, disabled = false }: { pressed?: boolean; disabled?: boolean } = {},
): TemplateResult {
  return html`<button
    class="quiet icon-only"
    aria-label=${label}
    title=${label}
    aria-pressed=${pressed ?? nothing}
    ?disabled=${disabled}
    @click=${() => onClick()}
  >
    ${icon(shapes)}
  </button>`;
}

export interface Notice {
  kind: "success" | "warning" | "error" | "info";
  text: string;
  action?: { label: string; run(): void };
}

export function errorNotice(error: unknown, subject?: string): Notice {
  return { kind: "error", text: (subject ? `${subject}: ` : "") + toMakeDockError(error).message };
}

/** A strip with the outcome of what the user last did. It is always there, so that screen readers announce it. */
export function noticeBar(notice: Notice | undefined, dismiss: () => void): TemplateResult {
  const { kind, text, action } = notice ?? {};
  return html`<div role="status">
    ${
      notice
        ? html`<div class="notice bar ${kind}">
            <span>${text}</span>
            ${action ? html`<button @click=${() => (dismiss(), action.run())}>${action.label}</button>` : nothing}
            ${iconButton(X, "Dismiss", dismiss)}
          </div>`
        : nothing
    }
  </div>`;
}

/** For an extension's top element. */
export const pageStyles = css`
  :host {
    display: block;
    height: 100%;
  }
  :host([dropping])::after {
    content: "";
    position: fixed;
    inset: 6px;
    border: 3px dashed var(--md-accent);
    border-radius: 14px;
    pointer-events: none;
  }
  .notice.bar {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 2px 4px 2px var(--md-gap);
    border-radius: 0;
  }
  .notice.bar span {
    flex: 1;
    max-height: 30vh;
    padding: 6px 0;
    overflow: auto;
    white-space: pre-line;
  }
`;
