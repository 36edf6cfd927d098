import type { BoardDetails } from "makedock/device";
import type { Device } from "makedock/host";
import { english, str } from "../../../protocol/support/localize/english.js";
import { STEPS, type Step } from "./steps.js";
import { Trial, type TrialOptions } from "./trial.js";

/** How one step of the board check went. */
export interface Outcome {
  title: string;
  state: "waiting" | "running" | "passed" | "failed" | "skipped";
  notes: string[];
  milliseconds?: number;
}

/** What the board check needs, with a device that may describe its hardware. */
export interface CheckOptions extends TrialOptions {
  device: Device & { readonly details?: BoardDetails };
}

/** Runs the steps on a board, one after another, and goes on after a failure where it can. */
export class BoardCheck {
  readonly outcomes: Outcome[] = STEPS.map(({ title }) => ({ title, state: "waiting", notes: [] }));
  readonly trial: Trial;
  readonly started = new Date();
  /** As it was once connected: by the end it may be unplugged. */
  board: Partial<BoardDetails> & { virtual?: boolean } = {};
  isRunning = true;
  onChange = (): void => {};
  #step = new AbortController();
  /** Why the remaining steps are not run. */
  #ended?: string;

  constructor(private readonly options: CheckOptions) {
    this.trial = new Trial(options, () => this.onChange());
  }

  get summary(): string {
    const count = (wanted: Outcome["state"]): number =>
      this.outcomes.filter(({ state }) => state === wanted).length;
    return english(str`${count("passed")} passed, ${count("failed")} failed, ${count("skipped")} skipped.`);
  }

  async run(): Promise<void> {
    const { device } = this.options;
    for (const [index, step] of STEPS.entries()) {
      const outcome = this.outcomes[index]!;
      const reason = this.#ended ?? step.skips?.(this.options);
      if (reason) Object.assign(outcome, { state: "skipped", notes: [reason] });
      else await this.#runStep(step, outcome);
      const { version, virtual } = device.status;
      if (version) this.board = { ...this.board, version, virtual, ...device.details };
    }
    this.trial.close();
    this.isRunning = false;
    this.onChange();
  }

  skipStep(): void {
    this.#step.abort();
  }

  stop(): void {
    this.#ended ??= english("The check was stopped.");
    this.skipStep();
  }

  async #runStep(step: Step, outcome: Outcome): Promise<void> {
    const { signal } = (this.#step = new AbortController());
    const start = performance.now();
    this.trial.begin(signal);
    outcome.state = "running";
    outcome.notes = this.trial.notes;
    this.onChange();
    try {
      await step.run(this.trial);
      outcome.state = "passed";
    } catch (error) {
      const { message, code } = error as Error & { code?: string };
      outcome.state = signal.aborted ? "skipped" : "failed";
      if (signal.aborted)
        outcome.notes.push(
          english("It was ended early, so the board may need a flash before it runs again."),
        );
      else outcome.notes.push(code ? `${message} (${code})` : message);
      if (step.isEssential) this.#ended ??= english(str`It needs the step "{${step.title}, term}".`);
    }
    outcome.milliseconds = Math.round(performance.now() - start);
  }
}
