import { transfer, wrap, type Remote } from "comlink";
import {
  MakeDockError,
  type BoardVersion,
  type FlashOptions,
  type FlashResult,
  type OperationOptions,
} from "makedock/host";
import type { BoardApi, BoardEvent, Outcome } from "./board.worker.js";

/** A virtual micro:bit and its driver, in a worker. */
export class VirtualBoard {
  readonly controls: Remote<BoardApi>;
  readonly #worker = new Worker(new URL("./board.worker.js", import.meta.url), { type: "module" });
  readonly #events = new MessageChannel();
  readonly #closed = new AbortController();
  #operations = 0;
  /** By operation, since a second flash is refused while the first goes on. */
  readonly #onProgress = new Map<number, OperationOptions["onProgress"]>();

  constructor(version: BoardVersion, listener: (event: BoardEvent) => void) {
    this.controls = wrap<BoardApi>(this.#worker);
    this.#worker.onerror = () =>
      this.#closed.abort(
        new MakeDockError("device", "The virtual board could not be started. Reload the page."),
      );
    const { port1, port2 } = this.#events;
    port1.onmessage = ({ data }: MessageEvent<BoardEvent>) =>
      data.progress ? this.#onProgress.get(data.progress.id)?.(data.progress) : listener(data);
    void this.controls.start(version, transfer(port2, [port2]));
  }

  flash(hex: string, options: FlashOptions = {}): Promise<FlashResult> {
    return this.#operate((id) => this.controls.flash(id, hex, options.keepMicroPython), options);
  }

  write(text: string, options: OperationOptions = {}): Promise<void> {
    return this.#operate((id) => this.controls.write(id, text), options);
  }

  close(): void {
    this.#closed.abort(new MakeDockError("disconnected", "Another board was chosen."));
    this.#events.port1.close();
    this.#worker.terminate();
  }

  #operate<Value>(
    start: (id: number) => Promise<Outcome<Value>>,
    { signal, onProgress }: OperationOptions,
  ): Promise<Value> {
    const id = this.#operations++;
    const closed = this.#closed.signal;
    this.#onProgress.set(id, onProgress);
    const ended = new AbortController();
    return new Promise<Value>((resolve, reject) => {
      signal?.throwIfAborted();
      closed.throwIfAborted();
      signal?.addEventListener("abort", () => void this.controls.cancel(id), ended);
      closed.addEventListener("abort", () => reject(closed.reason), ended);
      start(id).then(
        (outcome) =>
          "code" in outcome
            ? reject(new MakeDockError(outcome.code, outcome.message))
            : resolve(outcome.value),
        reject,
      );
    }).finally(() => {
      ended.abort();
      this.#onProgress.delete(id);
    });
  }
}
