import { html, type TemplateResult } from "lit";
import type { DeclaredExtension } from "makedock/host";
import { askToConfirm } from "../../../extensions/sdk/lit/widgets/dialog.js";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import type { ApprovedPages } from "./approved-pages.js";

/** Says whose page it is. The name that a package gives itself proves nothing, so the site comes first. */
export function renderOwner(url: string): TemplateResult {
  const { host, href } = new URL(url);
  return html`<p>
    ${msg(html`Its page comes from <b>${host}</b>, and is not part of MakeDock.`)}
    <small class="muted" style="display: block; overflow-wrap: anywhere">${href}</small>
  </p>`;
}

/** For the dock: asks about a page the first time, and remembers a yes. */
export async function approveExtension(
  approved: ApprovedPages,
  { label, name, url }: DeclaredExtension,
): Promise<boolean> {
  const { href } = new URL(url, location.href);
  if (approved.has(href)) return true;
  const agreed = await askToConfirm({
    heading: label === name ? msg(str`Open ${name}?`) : msg(str`Open ${label}, from the package ${name}?`),
    body: html`${renderOwner(href)}
      <p>
        ${msg("It can read the code and serial output of a project that it is open in, send them elsewhere, and add code of its own. You are asked before it flashes or writes to a micro:bit.")}
      </p>
      <p>${msg("You can take your approval back under Add an extension.")}</p>`,
    no: msg("Not now"),
    yes: msg("Approve and open"),
  });
  if (agreed) approved.add({ url: href, title: label });
  return agreed;
}
