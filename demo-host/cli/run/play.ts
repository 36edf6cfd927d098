import { pathFrom, writeFile } from "../files.js";
import type { Ending, Runner } from "./runner.js";
import type { Step } from "./scenario.js";
import { compareWithFile, toPng, type Camera } from "./screenshot.js";

/** Where a scenario stopped short: at an ending of the whole run, or at the step's own failure. */
export interface Stop {
  step: Step;
  ending?: Ending;
  /** What the step itself has to say. */
  message: string;
}

/** Plays a scenario's steps. The board's time passes only in those that wait. */
export class Player {
  constructor(
    private readonly runner: Runner,
    private readonly camera: Camera,
    /** The scenario's own, where its pictures are. */
    private readonly folder: string,
  ) {}

  /** Undefined if every step passes. */
  async play(steps: readonly Step[]): Promise<Stop | undefined> {
    for (const step of steps) {
      try {
        const ending = await this.#perform(step);
        if (ending) return { step, ending, message: this.#describeWait(step) };
      } catch (error) {
        return { step, message: (error as Error).message };
      }
    }
    return undefined;
  }

  async #perform(step: Step): Promise<Ending | void> {
    const { runner } = this;
    const { board, transcript } = runner.run;
    switch (step.command) {
      case "delay":
        // As in Wokwi, a wait does not see what was printed before it.
        return runner.until(() => false, step.milliseconds).finally(() => transcript.skip());
      case "wait-serial":
        return runner.until(() => transcript.read(step.text) !== undefined);
      case "write-serial":
        return runner.run.write(step.data);
      case "set-control":
        return board.part(step.part).set(step.control, step.value);
      case "expect-pin": {
        const level = board.part(step.part).level(step.pin);
        if (level === step.value) return;
        throw new Error(`The pin ${step.part}:${step.pin} is ${level}, and ${step.value} was expected.`);
      }
      case "take-screenshot":
        return this.#takeScreenshot(step);
    }
  }

  async #takeScreenshot({ part, saveTo, compareWith }: Step & { command: "take-screenshot" }): Promise<void> {
    const picture = this.camera(part);
    if (saveTo) await writeFile(pathFrom(this.folder, saveTo), toPng(picture));
    if (compareWith) await compareWithFile(picture, pathFrom(this.folder, compareWith));
  }

  #describeWait(step: Step): string {
    if (step.command !== "wait-serial") return "";
    const text = JSON.stringify(step.text);
    return this.runner.run.transcript.text.includes(step.text)
      ? `The board printed ${text} only before this step began.`
      : `The board did not print ${text}.`;
  }
}
