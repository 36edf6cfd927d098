import { transfer, wrap, type Remote } from "comlink";
import { MakeDockError, type BoardVersion, type FlashResult, type OperationOptions } from "makedock/host";
import type { BoardApi, BoardEvent, Outcome } from "./board.worker.js";

/** A virtual micro:bit and its driver, in a worker. */
export class VirtualBoard {
  readonly controls: Remote<BoardApi>;
  readonly #worker = new Worker(new URL("./board.worker.js", import.meta.url), { type: "module" });
  readonly #events = new MessageChannel();
  readonly #closed = new AbortController();
  #operations = 0;
  #onProgress: OperationOptions["onProgress"];

  constructor(version: BoardVersion, listener: (event: BoardEvent) => void) {
    this.controls = wrap<BoardApi>(this.#worker);
    const { port1, port2 } = this.#events;
    port1.onmessage = ({ data }: MessageEvent<BoardEvent>) =>
      data.progress ? this.#onProgress?.(data.progress) : listener(data);
    void this.controls.start(version, transfer(port2, [port2]));
  }

  flash(hex: string, { signal, onProgress }: OperationOptions = {}): Promise<FlashResult> {
    this.#onProgress = onProgress;
    return this.#operate((id) => this.controls.flash(id, hex), signal);
  }

  write(text: string, { signal }: OperationOptions = {}): Promise<void> {
    return this.#operate((id) => this.controls.write(id, text), signal);
  }

  close(): void {
    this.#closed.abort();
    this.#events.port1.close();
    this.#worker.terminate();
  }

  #operate<Value>(start: (id: number) => Promise<Outcome<Value>>, signal?: AbortSignal): Promise<Value> {
    const id = this.#operations++;
    const ended = new AbortController();
    return new Promise<Value>((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener("abort", () => void this.controls.cancel(id), ended);
      this.#closed.signal.addEventListener(
        "abort",
        () => reject(new MakeDockError("disconnected", "Another board was chosen.")),
        ended,
      );
      start(id).then(
        (outcome) =>
          "code" in outcome
            ? reject(new MakeDockError(outcome.code, outcome.message))
            : resolve(outcome.value),
        reject,
      );
    }).finally(() => ended.abort());
  }
}
