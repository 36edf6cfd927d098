import { wrap, type Remote } from "comlink";

/** Calls a worker of our own. comlink alone would wait for ever on one that could not be loaded, or was stopped. */
export class WorkerClient<Api> {
  readonly #api: Remote<Api>;
  readonly #ended: Promise<never>;
  #end!: (reason: unknown) => void;

  /** `subject` names it in an error, as in "The hex builder". */
  constructor(
    private readonly worker: Worker,
    subject: string,
  ) {
    this.#api = wrap<Api>(worker);
    this.#ended = new Promise((_resolve, reject) => (this.#end = reject));
    this.#ended.catch(() => {});
    worker.onerror = () => this.#end(new Error(`${subject} could not be loaded. Reload the page.`));
  }

  call<Result>(use: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    return Promise.race([use(this.#api), this.#ended]);
  }

  /** Calls that are under way reject with `reason`. */
  stop(reason?: unknown): void {
    this.worker.terminate();
    this.#end(reason);
  }
}
