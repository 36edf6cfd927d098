import { html, type TemplateResult } from "lit";
import type { Device, ExtensionHost } from "makedock/host";
import type { FlashButton } from "makedock/lit";

/** The host itself in an editor's place, since the editor's own button needs no permission. */
function unguarded(host: ExtensionHost, device: Device): FlashButton["editor"] {
  return {
    get board() {
      return device.status;
    },
    can: () => true,
    whyNot: () => undefined,
    on: () => () => {},
    connectBoard: (options) => device.connect(options).then(() => device.status),
    flash: (options) => host.flash(options),
  };
}

/** The editor's own Flash button: the one that extensions use. */
export function renderOwnFlash(host: ExtensionHost, device: Device): TemplateResult {
  return html`<md-flash-button primary .editor=${unguarded(host, device)}></md-flash-button>`;
}
