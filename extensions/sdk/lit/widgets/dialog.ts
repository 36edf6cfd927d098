import { html, nothing, render, type TemplateResult } from "lit";
import { watchForEnter } from "../../../../protocol/support/page/enter-key.js";
import { msg } from "../../../../protocol/support/localize/locale.js";
import { controls } from "../controls.styles.js";

/** What a dialog says, and the answers that it offers. */
export interface DialogOptions<Choice> {
  /** The title, or the question itself. */
  heading: string;
  /** What goes under the heading. */
  body?: string | TemplateResult;
  /** The first one has the focus, unless the body holds a control. */
  buttons: { label: string; value: Choice; kind?: "primary" | "danger" }[];
  /** Aborting closes the dialog. */
  signal?: AbortSignal;
  /** @internal Where it takes its colours from. */
  parent?: ParentNode;
}

/**
 * A modal question, for frames whose sandbox blocks `confirm`. Resolves to undefined on Escape.
 * @example await showDialog({ heading: "Delete it?", buttons: [{ label: "Keep", value: false }, { label: "Delete", value: true }] });
 */
export function showDialog<Choice>(options: DialogOptions<Choice>): Promise<Choice | undefined> {
  const { heading, body, buttons, signal, parent = document.body } = options;
  if (signal?.aborted) return Promise.resolve(undefined);
  const holder = parent.appendChild(document.createElement("div"));
  const root = holder.attachShadow({ mode: "open" });
  if (controls.styleSheet) root.adoptedStyleSheets = [controls.styleSheet];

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
          <div class="row answers" ?hidden=${buttons.length === 0}>
            ${buttons.map(({ label, value, kind }) => html`<button class=${kind ?? nothing} @click=${() => finish(value)}>${label}</button>`)}
          </div>
        </div>
      </dialog>`,
      root,
    );
    root.querySelector("dialog")?.showModal();
  });
}

interface Question extends Omit<DialogOptions<boolean>, "buttons"> {
  /** The labels of the two buttons. The usual `no` is Cancel. */
  yes: string;
  no?: string;
  /** Of the `yes` button. */
  kind?: "primary" | "danger";
}

/** Asks whether to go ahead. Escape means no. */
export async function askToConfirm({
  yes,
  no = msg("Cancel"),
  kind = "primary",
  ...dialog
}: Question): Promise<boolean> {
  const buttons = [
    { label: no, value: false },
    { label: yes, value: true, kind },
  ];
  return (await showDialog({ ...dialog, buttons })) ?? false;
}

/** Asks for one line of text. Resolves to undefined if the user cancels. */
export async function askForText(
  heading: string,
  label: string,
  initial: string,
): Promise<string | undefined> {
  let text = initial;
  const { entered, onKey } = watchForEnter();
  const agreed = await askToConfirm({
    heading,
    body: html`<label class="stack"
      >${label}<input
        .value=${initial}
        spellcheck="false"
        autocapitalize="off"
        @focus=${({ target }: Event) => (target as HTMLInputElement).select()}
        @input=${({ target }: Event) => (text = (target as HTMLInputElement).value)}
        @keydown=${onKey}
    /></label>`,
    yes: msg("OK"),
    signal: entered,
  });
  return agreed || entered.aborted ? text.trim() : undefined;
}
