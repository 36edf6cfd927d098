import { Dock } from "./dock.js";

if (globalThis.customElements && !customElements.get("md-dock")) customElements.define("md-dock", Dock);

declare global {
  interface HTMLElementTagNameMap {
    "md-dock": Dock;
  }
}

export type { Dock };
