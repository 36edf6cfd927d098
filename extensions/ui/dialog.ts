import { html, nothing, render, type TemplateResult } from "lit";
import { theme } from "./theme.js";

export interface DialogOptions<Choice> {
  heading: string;
  body?: string | TemplateResult;
  /** The first one has the focus, unless the body holds a control. */
  buttons: { label: string; value: Choice; kind?: "primary" | "danger" }[];
  /** Aborting closes the dialog. */
  signal?: AbortSignal;
}

/**
 * A modal question, for frames whose sandbox blocks `confirm`. Resolves to undefined on Escape.
 * @example await showDialog({ heading: "Delete it?", buttons: [{ label: "Keep", value: false }, { label: "Delete", value: true }] });
 */
export function showDialog<Choice>({
  heading,
  body,
  buttons,
  signal,
}: DialogOptions<Choice>): Promise<Choice | undefined> {
  if (signal?.aborted) return Promise.resolve(undefined);
  const holder = document.body.appendChild(document.createElement("div"));
  const root = holder.attachShadow({ mode: "open" });
  if (theme.styleSheet) root.adoptedStyleSheets = [theme.styleSheet];

  return new Promise((resolve) => {
    const finish = (choice?: Choice): void => {
      signal?.removeEventListener("abort", dismiss);
      // Closing first gives the focus back to where it was.
      root.querySelector("dialog")?.close();
      holder.remove();
      resolve(choice);
    };
    const dismiss = (): void => finish();
    signal?.addEventListener("abort", dismiss);
    render(
      html`<dialog aria-labelledby="heading" aria-describedby="body" @close=${dismiss}>
        <div class="stack">
          <h2 id="heading">${heading}</h2>
          <div id="body" class="stack" ?hidden=${!body}>${body}</div>
          <div class="row" style="justify-content: end">
            ${buttons.map(({ label, value, kind }) => html`<button class=${kind ?? nothing} @click=${() => finish(value)}>${label}</button>`)}
          </div>
        </div>
      </dialog>`,
      root,
    );
    root.querySelector("dialog")?.showModal();
  });
}
