import type { Progress } from "../../../protocol/data.js";
import { MakeDockError } from "../../../protocol/errors.js";
import { english } from "../../../protocol/support/localize/english.js";
import { untilAborted } from "../../../protocol/support/waiting.js";

/** A request that has not been answered yet. */
export class PendingRequest {
  /** Made on demand, since most requests are answered without ever waiting for something that can be stopped. */
  #controller?: AbortController;
  /** Set while stopping would do harm, so that the page's going does not cancel it. */
  outlivesPage = false;

  constructor(
    readonly id: unknown,
    readonly onProgress: (progress: Progress) => void,
  ) {}

  get signal(): AbortSignal {
    return (this.#controller ??= new AbortController()).signal;
  }

  cancel(): void {
    (this.#controller ??= new AbortController()).abort(
      new MakeDockError("cancelled", english("The request was cancelled.")),
    );
  }

  /** Waits for `work`, or until the request is cancelled: an embedder's code may ignore the signal. */
  unlessCancelled<Result>(work: Promise<Result>): Promise<Result> {
    return untilAborted(this.signal, work);
  }
}
