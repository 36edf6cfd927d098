import { wrap, type Remote } from "comlink";
import { english, str } from "./localize/english.js";
import { untilAborted } from "./waiting.js";

/** Calls a worker of our own. comlink alone would wait for ever on one that could not be loaded, or was stopped. */
export class WorkerClient<Api> {
  readonly #api: Remote<Api>;
  readonly #life = new AbortController();
  /** Aborts once the worker has been stopped, or has failed. */
  readonly ended = this.#life.signal;

  /** If the worker cannot be loaded, calls reject with `failure`. */
  constructor(
    private readonly worker: Worker,
    failure: Error,
  ) {
    this.#api = wrap<Api>(worker);
    worker.onerror = () => this.stop(failure);
  }

  call<Result>(use: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    return untilAborted(this.ended, use(this.#api));
  }

  /** Calls that are under way reject with `reason`. */
  stop(reason?: unknown): void {
    this.worker.terminate();
    this.#life.abort(reason);
  }
}

/** The failure of a page's worker. `subject` is as in "The hex builder". */
export const notLoaded = (subject: string): Error =>
  new Error(english(str`${subject} could not be loaded. Reload the page.`));
