import { Dock } from "./dock.js";

if (globalThis.customElements && !customElements.get("md-dock")) customElements.define("md-dock", Dock);

declare global {
  interface HTMLElementTagNameMap {
    "md-dock": Dock;
  }
}

/** React 19 sets these as properties. Written without React's own types, which an embedder may not have. */
interface DockAttributes extends Partial<
  Pick<Dock, "host" | "approve" | "extensions" | "opened" | "beside" | "id" | "className">
> {
  "onmd-toggle"?: (event: Event & { target: Dock }) => void;
  "onmd-prepare"?: (event: Event & { target: Dock }) => void;
  key?: string | number;
  ref?: { current: Dock | null } | ((dock: Dock | null) => void);
  style?: object;
  children?: unknown;
}

declare module "react" {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares its elements in this namespace.
  namespace JSX {
    interface IntrinsicElements {
      "md-dock": DockAttributes;
    }
  }
}

export type { Dock };
