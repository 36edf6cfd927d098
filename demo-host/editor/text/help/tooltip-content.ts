import { html, nothing, render } from "lit";

/** A declaration above its documentation, as every kind of help shows it. */
export function helpCard(label: unknown, ...paragraphs: (string | undefined)[]): HTMLElement {
  const card = Object.assign(document.createElement("div"), { className: "help" });
  render(
    html`<code>${label}</code>${paragraphs.map((text) => (text ? html`<p>${text}</p>` : nothing))}`,
    card,
  );
  return card;
}
