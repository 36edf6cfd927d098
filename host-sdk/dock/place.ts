import type { FramedExtension } from "../host/frame/framed-extension.js";
import { create } from "./create.js";

/** Where the dock shows one extension, and says so while that is loading or has failed. */
export class Place {
  readonly #loading = create("p", { role: "status", hidden: true });
  readonly #cause = create("span");
  readonly #retry = create("button", { textContent: "Retry" });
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
  show(label: string | undefined, load: () => FramedExtension | undefined): void {
    let frame: FramedExtension | undefined;
    let failure: string | undefined;
    try {
      frame = load();
      failure = frame?.failure;
    } catch (error) {
      failure = (error as Error).message;
    }
    // Not moved in the document, which would load its page again.
    if (frame) frame.element.style.gridArea = this.area;
    this.#loading.hidden = frame?.status !== "loading";
    this.#loading.textContent = `Loading ${label}…`;
    this.#failure.hidden = !failure;
    this.#cause.textContent = failure ?? "";
    this.#retry.hidden = !frame;
    this.#retry.onclick = () => frame?.reload();
  }
}
