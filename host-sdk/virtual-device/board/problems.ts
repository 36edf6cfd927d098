import { english, str } from "../../../protocol/support/localize/english.js";
import type { Chip } from "../chip/chip.js";
import { hex } from "../cpu/architecture.js";
import { describePanic } from "./panic-codes.js";
import { PanicReader } from "./panic-reader.js";
import { Signal } from "./signal.js";

/** Why a program has stopped, or may. */
export interface BoardProblem {
  /** The runtime gave up; the processor met an error; or the program uses hardware that the virtual board lacks. */
  kind: "panic" | "fault" | "unsupported";
  /** A panic's code, once the display has shown it. That takes a few seconds. */
  code?: number;
  /** What happened, for the user. */
  message: string;
}

const PANICKING: BoardProblem = {
  kind: "panic",
  message: english("The program has panicked. Its code follows."),
};

/** The first thing that has gone wrong since the last reset. */
export class Problems {
  readonly changes = new Signal<BoardProblem | undefined>();
  current?: BoardProblem;
  readonly #panics = new PanicReader();

  constructor(private readonly chip: Chip) {
    chip.core.onFault = ({ message, pc }) => {
      const isBlank = chip.flash.subarray(0, 8).every((byte) => byte === 0xff);
      const where = english(str`The program crashed at ${hex(pc)}.`);
      if (!isBlank) this.#stop({ kind: "fault", message: `${where} ${message}` });
    };
    chip.world.onUnmodelled = (name, address) => {
      const message = english(
        str`The program uses ${name} at ${hex(address)}, which the virtual board does not have.`,
      );
      if (!this.current) this.#set({ kind: "unsupported", message });
    };
  }

  reset(): void {
    this.#panics.reset();
    this.#set(undefined);
  }

  /** Call regularly. */
  look(picture: readonly number[]): void {
    const { core, model } = this.chip;
    if (!core.nvic.primask && !this.#panics.isReading) return;
    const code = this.#panics.look(picture, core.cycles / model.cyclesPerMs, core.nvic.primask);
    if (code !== undefined) this.#stop({ kind: "panic", code, message: describePanic(code) });
    else if (this.#panics.isReading) this.#stop(PANICKING);
    else if (this.current === PANICKING) this.#set(undefined);
  }

  #stop(problem: BoardProblem): void {
    const { current } = this;
    if (!current || current === PANICKING || current.kind === "unsupported") this.#set(problem);
  }

  #set(problem: BoardProblem | undefined): void {
    if (problem === this.current) return;
    this.current = problem;
    this.changes.emit(problem);
  }
}
