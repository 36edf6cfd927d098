import type { FlashResult } from "../../../protocol/data.js";
import { Microbit } from "../../device/index.js";
import { BOOT_MS, WRITE_PAUSE_MS, WRITE_SLICE } from "../../device/serial-port.js";
import { encodeText } from "../../device/serial-text.js";
import type { VirtualMicrobit } from "../../virtual-device/index.js";
import { holdsMakeCode } from "../../virtual-device/serial-decoder.js";
import { PythonExceptions } from "./python-exceptions.js";
import { Transcript } from "./transcript.js";

/** A panic shows its code within this time of its face. */
const LONGEST_PANIC_MS = 10_000;
const LOOK_MS = 100;
/** MicroPython has answered Ctrl+C by then. */
const INTERRUPT_MS = 1000;
const CTRL_C = 3;

/** For the board's random numbers, so that every run is the same. */
export const SEED = 1;

/** The board's time, for a message. */
export const describeTime = (milliseconds: number): string => `${Math.round(milliseconds)} ms`;

/** A program on a board with the virtual clock: what it prints, what it is sent, and what ends it. */
export class ProgramRun {
  readonly transcript = new Transcript();
  /** If not, it is taken for MicroPython, which ends a line with CR and speaks UTF-8. */
  isMakeCode = false;
  #exceptions = new PythonExceptions();
  #startedAt = 0;
  #hasProgram = false;
  #input: number[] = [];
  #nextInputAt = 0;

  constructor(
    readonly board: VirtualMicrobit,
    private readonly advanceBoard = (milliseconds: number): void => board.advance(milliseconds),
  ) {
    board.on("serial", (text) => this.transcript.add(text));
    this.transcript.on("line", (line) => this.isMakeCode || this.#exceptions.addLine(line, this.time));
  }

  /** Milliseconds since the program was flashed. */
  get time(): number {
    return this.board.time - this.#startedAt;
  }

  /** Whether something that was written has not been sent yet. */
  get hasInput(): boolean {
    return this.#input.length > 0;
  }

  /** A program may well go on without hardware that it started. */
  get hasCrashed(): boolean {
    const { problem } = this.board;
    return problem !== undefined && problem.kind !== "unsupported";
  }

  /** Whether the program has crashed, or is known to have raised an exception that nothing caught. */
  get hasFailed(): boolean {
    return this.hasCrashed || this.#exceptions.uncaught !== undefined;
  }

  async flash(hex: string): Promise<FlashResult> {
    const driver = await Microbit.open(this.board.usb);
    const result = await driver.flash(hex).finally(() => driver.close());
    if (this.#hasProgram) {
      // The old program's last words must not pass for the new one's first.
      this.board.reset();
      this.transcript.clear();
      this.#exceptions = new PythonExceptions();
      this.#input = [];
    }
    this.#hasProgram = true;
    this.isMakeCode = holdsMakeCode(this.board.flash);
    this.#startedAt = this.board.time;
    this.#nextInputAt = 0;
    return result;
  }

  /** It arrives as time passes, at the driver's pace: once the firmware has started, and no faster than that reads. */
  write(data: string | Uint8Array): void {
    const bytes = typeof data === "string" ? encodeText(data, this.isMakeCode ? "latin1" : "utf-8") : data;
    this.#input = this.#input.concat(Array.from(bytes));
  }

  advance(milliseconds: number): void {
    let left = milliseconds;
    while (this.#input.length > 0 && this.#untilInput() < left) {
      const wait = Math.max(0, this.#untilInput());
      this.advanceBoard(wait);
      left -= wait;
      this.board.sendSerial(this.#input.splice(0, WRITE_SLICE));
      this.#nextInputAt = this.time + WRITE_PAUSE_MS;
    }
    this.advanceBoard(left);
  }

  /** Says what has gone wrong, if anything. An exception is told once, since the prompt can be used after it. */
  takeFailure(): string | undefined {
    const lacksCode = (): boolean =>
      this.board.problem?.kind === "panic" && this.board.problem.code === undefined;
    this.#runWhile(lacksCode, LONGEST_PANIC_MS);
    const { uncaught } = this.#exceptions;
    this.#exceptions.uncaught = undefined;
    if (!uncaught) return this.board.problem?.message;
    return `The program raised an exception at ${describeTime(uncaught.time)}, in ${uncaught.place}: ${uncaught.error}`;
  }

  /** Ends the run, and says what has gone wrong, if anything. A traceback that came last is followed up. */
  end(): string | undefined {
    const exceptions = this.#exceptions;
    this.#input = [];
    this.#runWhile(() => exceptions.isPrinting, INTERRUPT_MS);
    const { latest } = exceptions;
    if (latest && !this.hasFailed) {
      // One that was caught as the program ended has its banner by then.
      this.advanceBoard(LOOK_MS);
      exceptions.noteInterrupt();
      this.board.sendSerial([CTRL_C]);
      this.#runWhile(() => exceptions.latest === latest, INTERRUPT_MS);
      // Without memory, MicroPython hangs as it tries to scroll the error.
      if (exceptions.latest === latest && latest.error.startsWith("MemoryError"))
        exceptions.uncaught = latest;
    }
    return this.takeFailure();
  }

  /** A program that has printed something has started. */
  #untilInput(): number {
    return Math.max(this.#nextInputAt, this.transcript.text ? 0 : BOOT_MS[this.board.version]) - this.time;
  }

  #runWhile(condition: () => boolean, longest: number): void {
    for (const deadline = this.time + longest; condition() && this.time < deadline;)
      this.advanceBoard(LOOK_MS);
  }
}
