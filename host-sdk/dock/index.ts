import type { ElementProperties, VueElement } from "../../protocol/support/page/element-types.js";
import { Dock } from "./dock.js";

if (globalThis.customElements && !customElements.get("md-dock")) customElements.define("md-dock", Dock);

declare global {
  interface HTMLElementTagNameMap {
    "md-dock": Dock;
  }
}

type Properties = Partial<Pick<Dock, "host" | "approve" | "extensions" | "opened" | "beside">>;
type Listener = (event: Event & { target: Dock }) => void;
type Listeners = { "onmd-toggle"?: Listener; "onmd-prepare"?: Listener };

declare module "react" {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares its elements in this namespace.
  namespace JSX {
    interface IntrinsicElements {
      "md-dock": Properties & Listeners & ElementProperties<Dock>;
    }
  }
}

// @ts-expect-error -- It counts only in a project that has this framework.
declare module "vue" {
  interface GlobalComponents {
    "md-dock": VueElement<Dock, Properties & { onMdToggle?: Listener; onMdPrepare?: Listener }>;
  }
}

// @ts-expect-error -- It counts only in a project that has this framework.
declare module "svelte/elements" {
  interface SvelteHTMLElements {
    "md-dock": Properties & Listeners & Record<string, unknown>;
  }
}

export type { Dock };
