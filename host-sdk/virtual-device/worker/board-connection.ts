import { transfer, type Remote } from "comlink";
import { MakeDockError } from "../../../protocol/errors.js";
import { english } from "../../../protocol/support/localize/english.js";
import { startWorker } from "../../../protocol/support/page/trusted-types.js";
import { untilAborted } from "../../../protocol/support/waiting.js";
import { WorkerClient } from "../../../protocol/support/worker-client.js";
import type { OperationOptions } from "../../host/contracts.js";
import type { BoardApi, BoardOptions, Message, Outcome } from "./board.worker.js";

const NOT_STARTED = english(
  "The virtual board could not be started. Reload the page. If it has a Content Security Policy, that must allow worker-src blob: and the Trusted Types policy makedock.",
);

/** The worker of one board, and the calls that are under way in it. */
export class BoardConnection {
  readonly #worker: Promise<WorkerClient<BoardApi>>;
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
    this.#worker = this.#start(options, fail);
    this.#worker.catch(fail);
  }

  /** For calls without a result. They reach the board in order, and are dropped once it has gone. */
  tell(call: (api: Remote<BoardApi>) => Promise<void>): void {
    this.#worker.then((worker) => worker.call(call)).catch(() => {});
  }

  async ask<Value>(
    call: (api: Remote<BoardApi>, id: number) => Promise<Outcome<Value>>,
    { signal, onProgress }: OperationOptions = {},
  ): Promise<Value> {
    if (signal?.aborted)
      throw new MakeDockError("cancelled", english("It was cancelled."), { cause: signal.reason });
    const id = this.#operations++;
    const cancel = (): void => this.tell((api) => api.cancel(id));
    signal?.addEventListener("abort", cancel);
    this.#onProgress.set(id, onProgress);
    try {
      const asked = this.#worker.then((worker) => worker.call((api) => call(api, id)));
      const outcome = await untilAborted(this.#closed.signal, asked);
      if ("code" in outcome) throw new MakeDockError(outcome.code, outcome.message);
      return outcome.value;
    } finally {
      signal?.removeEventListener("abort", cancel);
      this.#onProgress.delete(id);
    }
  }

  close(): void {
    this.#closed.abort(new MakeDockError("disconnected", english("The virtual board was removed.")));
  }

  async #start(options: BoardOptions, onError: (cause: unknown) => void): Promise<WorkerClient<BoardApi>> {
    const { default: source } = await import("./board.worker.js?text");
    this.#closed.signal.throwIfAborted();
    const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new WorkerClient<BoardApi>(
      startWorker(url, { name: "Virtual micro:bit" }),
      new Error("The worker failed."),
    );
    worker.ended.onabort = () => onError(worker.ended.reason);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Message>) =>
      data.name === "progress" ? this.#onProgress.get(data.id)?.(data.payload) : this.onEvent(data);
    this.#closed.signal.addEventListener("abort", () => {
      port1.close();
      worker.stop();
      URL.revokeObjectURL(url);
    });
    worker.call((api) => api.start(options, transfer(port2, [port2]))).catch(onError);
    return worker;
  }
}
