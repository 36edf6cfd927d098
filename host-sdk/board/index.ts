import type { ElementProperties, VueElement } from "../../protocol/support/page/element-types.js";
import { Board } from "./board.js";

if (!customElements.get("md-board")) customElements.define("md-board", Board);

declare global {
  interface HTMLElementTagNameMap {
    "md-board": Board;
  }
}

type Properties = Partial<Pick<Board, "device" | "chartLog" | "locale">>;

declare module "react" {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares its elements in this namespace.
  namespace JSX {
    interface IntrinsicElements {
      "md-board": Properties & ElementProperties<Board>;
    }
  }
}

// @ts-expect-error -- It counts only in a project that has this framework.
declare module "vue" {
  interface GlobalComponents {
    "md-board": VueElement<Board, Properties>;
  }
}

// @ts-expect-error -- It counts only in a project that has this framework.
declare module "svelte/elements" {
  interface SvelteHTMLElements {
    "md-board": Properties & Record<string, unknown>;
  }
}

export type { Board };
