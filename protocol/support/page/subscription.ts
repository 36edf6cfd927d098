import type { LitElement, ReactiveController } from "lit";

/** Redraws an element at each change of what it shows, for as long as it is on the page. */
export class Subscription<Source> implements ReactiveController {
  #source?: Source;
  #unsubscribe?: () => void;

  constructor(
    private readonly host: LitElement,
    private readonly current: () => Source | undefined,
    private readonly subscribe: (source: Source, redraw: () => void) => () => void,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostUpdate(): void {
    // An update that was already asked for still runs after the element has left the page.
    const source = this.host.isConnected ? this.current() : undefined;
    if (source === this.#source) return;
    this.#unsubscribe?.();
    this.#source = source;
    this.#unsubscribe = source && this.subscribe(source, () => this.host.requestUpdate());
  }

  hostDisconnected(): void {
    this.hostUpdate();
  }
}
