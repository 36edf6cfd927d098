import type { ProgramRun } from "../../../host-sdk/testing/board/program-run.js";
import { Keyboard } from "./keyboard.js";
import type { RunOptions } from "./options.js";
import type { SerialPrinter } from "./serial-printer.js";

/** Why a run is over. `failure` is the program's own: a panic, a crash or an exception. */
export type Ending = "expect-text" | "fail-text" | "failure" | "limit" | "quit";

const WATCHING_MS = 5000;
/** Wokwi's time-out. */
const WAITING_MS = 30_000;
/** How far the board runs between looks. A test stops at once, so that the next step sees the board as it was. */
const STEP_MS = { watching: 100, typing: 10, testing: 1 };

/** Lets the board's time pass, prints its output, and looks out for whatever ends the run. */
export class Runner {
  /** Whether the run waits for something, so that reaching the limit is a failure. */
  readonly isWaiting: boolean;
  readonly #isTesting: boolean;
  readonly #keyboard?: Keyboard;
  #found?: Ending;
  #elapsed = 0;
  /** The default limit counts from the end of the input. */
  #typedUntil = 0;

  constructor(
    readonly run: ProgramRun,
    private readonly output: SerialPrinter,
    private readonly options: RunOptions,
  ) {
    const { scenario, expectText, failText, hasTimeout, interactive } = options;
    this.isWaiting = Boolean(scenario ?? expectText) || hasTimeout;
    this.#isTesting = Boolean(scenario ?? expectText ?? failText);
    if (interactive) this.#keyboard = new Keyboard(run);
    run.transcript.on("line", (line) => {
      if (failText && line.includes(failText)) this.#found ??= "fail-text";
      if (expectText && line.includes(expectText)) this.#found ??= "expect-text";
      if (this.#found) output.end();
    });
  }

  /** Runs until the condition holds or `milliseconds` have passed. If the run ends first, it says why. */
  async until(isMet: () => boolean, milliseconds = Infinity): Promise<Ending | undefined> {
    const keyboard = this.#keyboard;
    const end = this.#elapsed + milliseconds;
    for (;;) {
      if (keyboard?.isBusy) this.#typedUntil = this.#elapsed + this.#step;
      const limit = this.options.limit ?? this.#typedUntil + (this.isWaiting ? WAITING_MS : WATCHING_MS);
      if (this.#found) return this.#found;
      if (isMet() || this.#elapsed >= end) return undefined;
      // The prompt that follows an exception is of use to someone who types.
      if (this.#isTesting && !keyboard ? this.run.hasFailed : this.run.hasCrashed) return "failure";
      if (keyboard?.hasQuit) return "quit";
      if (this.#elapsed >= limit) return "limit";

      const next = Math.min(this.#elapsed + this.#step, end, limit);
      this.run.advance(next - this.#elapsed);
      this.#elapsed = next;
      await this.output.flush();
      await keyboard?.keepPace();
    }
  }

  close(): void {
    this.#keyboard?.close();
  }

  get #step(): number {
    if (this.#isTesting) return STEP_MS.testing;
    return this.#keyboard ? STEP_MS.typing : STEP_MS.watching;
  }
}
