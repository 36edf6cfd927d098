import { transfer, wrap, type Remote } from "comlink";
import { MakeDockError } from "../../../protocol/errors.js";
import type { OperationOptions } from "../../host/contracts.js";
import type { BoardApi, BoardOptions, Message, Outcome } from "./board.worker.js";

const NOT_STARTED =
  "The virtual board could not be started. Reload the page. If it has a Content Security Policy, that must allow worker-src blob:.";

/** The worker of one board, and the calls that are under way in it. */
export class BoardConnection {
  readonly #api: Promise<Remote<BoardApi>>;
  readonly #closed = new AbortController();
  #operations = 0;
  /** By operation, since a second flash is refused while the first goes on. */
  readonly #onProgress = new Map<number, OperationOptions["onProgress"]>();

  constructor(
    options: BoardOptions,
    private readonly onEvent: (event: Exclude<Message, { name: "progress" }>) => void,
    onFailure: (error: MakeDockError) => void,
  ) {
    const fail = (cause: unknown): void => {
      if (this.#closed.signal.aborted) return;
      const error = new MakeDockError("device", NOT_STARTED, { cause });
      this.#closed.abort(error);
      onFailure(error);
    };
    this.#api = this.#start(options, fail);
    this.#api.catch(fail);
  }

  /** For calls without a result. They reach the board in order, and are dropped once it has gone. */
  tell(call: (api: Remote<BoardApi>) => Promise<void>): void {
    void this.#api.then(call, () => {});
  }

  ask<Value>(
    call: (api: Remote<BoardApi>, id: number) => Promise<Outcome<Value>>,
    { signal, onProgress }: OperationOptions = {},
  ): Promise<Value> {
    const id = this.#operations++;
    const closed = this.#closed.signal;
    const ended = new AbortController();
    this.#onProgress.set(id, onProgress);
    return new Promise<Value>((resolve, reject) => {
      if (signal?.aborted)
        throw new MakeDockError("cancelled", "It was cancelled.", { cause: signal.reason });
      closed.throwIfAborted();
      signal?.addEventListener("abort", () => this.tell((api) => api.cancel(id)), ended);
      closed.addEventListener("abort", () => reject(closed.reason), ended);
      const settle = (outcome: Outcome<Value>): void =>
        "code" in outcome ? reject(new MakeDockError(outcome.code, outcome.message)) : resolve(outcome.value);
      this.#api.then((api) => call(api, id)).then(settle, reject);
    }).finally(() => {
      ended.abort();
      this.#onProgress.delete(id);
    });
  }

  close(): void {
    this.#closed.abort(new MakeDockError("disconnected", "The virtual board was removed."));
  }

  async #start(options: BoardOptions, onError: (cause: unknown) => void): Promise<Remote<BoardApi>> {
    const { default: source } = await import("./board.worker.js?text");
    this.#closed.signal.throwIfAborted();
    const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new Worker(url, { name: "Virtual micro:bit" });
    worker.onerror = onError;
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Message>) =>
      data.name === "progress" ? this.#onProgress.get(data.id)?.(data.payload) : this.onEvent(data);
    this.#closed.signal.addEventListener("abort", () => {
      port1.close();
      worker.terminate();
      URL.revokeObjectURL(url);
    });
    const api = wrap<BoardApi>(worker);
    void api.start(options, transfer(port2, [port2]));
    return api;
  }
}
