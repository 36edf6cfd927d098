import { html, nothing, type TemplateResult } from "lit";
import { X } from "lucide";
import { iconButton } from "makedock/lit";

/** A line under the header about the project as a whole, or about the page. */
export interface Banner {
  text: string;
  /** The last one is the suggested one. */
  actions?: { label: string; run(): unknown }[];
  /** Without it, the banner stays for as long as it is true. */
  dismiss?(): void;
}

function renderBanner({ text, actions = [], dismiss }: Banner): TemplateResult {
  return html`<div class="notice warning row">
    <span>${text}</span>
    ${actions.map(({ label, run }, index) => html`<button class=${index > 0 && index === actions.length - 1 ? "primary" : nothing} @click=${run}>${label}</button>`)}
    ${dismiss ? iconButton(X, "Dismiss this warning", dismiss) : nothing}
  </div>`;
}

/** The banners that apply. */
export function renderBanners(banners: (Banner | undefined)[]): TemplateResult {
  return html`<div role="status" class="banners">
    ${banners.map((banner) => banner && renderBanner(banner))}
  </div>`;
}
