import { english, str } from "../../protocol/support/localize/english.js";
import type { FramedExtension } from "../host/frame/framed-extension.js";
import { create } from "./create.js";

/** What there is to show of an extension. */
export interface Content {
  frame?: FramedExtension;
  /** Its page waits for approval. */
  isAsked?: boolean;
  /** Its page was not approved. */
  refusal?: { text: string; askAgain(): void };
}

/** Where the dock shows one extension, and says so while that is loading or has failed. */
export class Pane {
  readonly #loading = create("p", { role: "status", hidden: true });
  readonly #cause = create("span");
  readonly #retry = create("button");
  readonly #failure = create("section", { role: "alert", hidden: true });

  /** `area` is its name in the grid of `panel`. */
  constructor(
    panel: HTMLElement,
    private readonly area: string,
  ) {
    this.#failure.append(this.#cause, this.#retry);
    this.#loading.style.gridArea = this.#failure.style.gridArea = area;
    panel.append(this.#loading, this.#failure);
  }

  /** What `load` throws is shown as the failure. */
  show(label: string | undefined, translate: (english: string) => string, load: () => Content): void {
    let content: Content = {};
    let failure: string | undefined;
    try {
      content = load();
      failure = content.frame?.failure ?? content.refusal?.text;
    } catch (error) {
      failure = (error as Error).message;
    }
    const { frame, isAsked, refusal } = content;
    // Not moved in the document, which would load its page again.
    if (frame) frame.element.style.gridArea = this.area;
    this.#loading.hidden = !isAsked && frame?.status !== "loading";
    this.#loading.textContent = translate(
      isAsked ? english(str`${label} is waiting to be approved.`) : english(str`Loading ${label}…`),
    );
    this.#failure.hidden = !failure;
    this.#cause.textContent = translate(failure ?? "");
    this.#retry.hidden = !frame && !refusal;
    this.#retry.textContent = translate(refusal ? english("Ask again") : english("Retry"));
    this.#retry.onclick = refusal?.askAgain ?? (() => frame?.reload());
  }
}
