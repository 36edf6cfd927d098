import type { BoardVersion, FlashResult, SerialOutput } from "../../../protocol/data.js";
import { MakeDockError } from "../../../protocol/errors.js";
import { sleep } from "../../../protocol/support/waiting.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { VirtualMicrobit, type VirtualMicrobitOptions } from "../../virtual-device/index.js";
import { diagramInHex } from "./diagram-in-hex.js";
import { onFirstThatFits } from "./first-that-fits.js";
import { describeTime, ProgramRun, SEED } from "./program-run.js";
import { ProjectBuilder, type BuilderOptions } from "./project-builder.js";

/** What `testBoard` takes. Without `hex` or `files`, the board waits for a `testEditor` to flash it. */
export interface TestBoardOptions
  extends Pick<VirtualMicrobitOptions, "diagram" | "shield" | "radio" | "seed">, BuilderOptions {
  /** The text of a hex to flash. */
  hex?: string;
  /** A MakeCode or MicroPython project to build and flash. It needs no `pxt.json`. */
  files?: ProjectFiles;
  /** A V2 by default, unless the program is not for one. */
  version?: BoardVersion;
}

/** How long a wait may take. */
export interface WaitOptions {
  /** In the board's own milliseconds: 30,000 by default. */
  timeout?: number;
}

const TIMEOUT_MS = 30_000;
/** A wait ends within this time of what it waits for. */
const STEP_MS = 1;
/** An extension is given output that has no line end after at most this long. */
const DELIVERY_MS = 20;

/** A virtual micro:bit for a test. Its time passes only in `advance`, `until` and `untilSerial`. */
export class TestBoard extends VirtualMicrobit {
  readonly #run: ProgramRun = new ProgramRun(this, (milliseconds) => super.advance(milliseconds));
  readonly #builder: ProjectBuilder;
  #toEditor?: (output: SerialOutput) => void;
  #undelivered = "";
  #startsRun = true;

  private constructor(options: VirtualMicrobitOptions, builder: ProjectBuilder) {
    super({ ...options, clock: "virtual" });
    this.#builder = builder;
    this.on("serial", (text) => this.#toEditor && (this.#undelivered += text));
  }

  /** @internal For `testBoard`. */
  static async start(options: TestBoardOptions): Promise<TestBoard> {
    const { hex, files, shield, radio, seed = SEED } = options;
    if (hex !== undefined && files) throw new TypeError("testBoard takes hex or files, not both.");
    const builder = new ProjectBuilder(options);
    const diagram = options.diagram ?? (hex ? await diagramInHex(hex) : files?.["diagram.json"]);
    return onFirstThatFits(options.version ?? (shield ? "V2" : undefined), async (version) => {
      const program = files ? await builder.build(files, version) : hex;
      const board = new TestBoard({ version, diagram, shield, radio, seed }, builder);
      try {
        if (program !== undefined) await board.#run.flash(program);
        return board;
      } catch (error) {
        board.dispose();
        throw error;
      }
    });
  }

  /** What the program has printed since it was flashed. Of a long output, it has at least the last million characters. */
  get serial(): string {
    return this.#run.transcript.text;
  }

  /** Sends text or bytes to the program. They arrive as time passes, once the firmware has started. */
  writeSerial(data: string | Uint8Array): void {
    this.#run.write(data);
  }

  /** Runs the board for this long, at once. */
  override advance(milliseconds: number): void {
    this.#run.advance(milliseconds);
    this.#deliver();
  }

  /**
   * Runs the board until it prints a text, or a whole line that matches a pattern, and resolves to the text or the line.
   * Each call looks on from where the last one stopped.
   * @throws a `MakeDockError` with the last output, if the time runs out or the program panics, crashes or raises.
   */
  async untilSerial(wanted: string | RegExp, options?: WaitOptions): Promise<string> {
    if (wanted === "") throw new RangeError("untilSerial needs a text to wait for.");
    let found: string | undefined;
    const subject = typeof wanted === "string" ? JSON.stringify(wanted) : String(wanted);
    await this.#wait(subject, () => (found = this.#run.transcript.read(wanted)) !== undefined, options);
    return found!;
  }

  /**
   * Runs the board until the condition holds. It fails as `untilSerial` does.
   * @example await board.until(() => board.part("led").state.brightness === 1);
   */
  until(condition: () => unknown, options?: WaitOptions): Promise<void> {
    return this.#wait(String(condition), condition, options);
  }

  /** @internal For `testEditor`, whose extension then gets all that the board prints. */
  linkEditor(listener: (output: SerialOutput) => void): void {
    this.#toEditor = listener;
    this.#undelivered = this.serial;
    this.#deliver();
  }

  /** @internal For `testEditor`. */
  buildProject(files: Readonly<ProjectFiles>, extension: string): Promise<string> {
    return this.#builder.build(files, this.version, extension);
  }

  /** @internal For `testEditor`. */
  async flashHex(hex: string): Promise<FlashResult> {
    const result = await this.#run.flash(hex);
    this.#undelivered = this.serial;
    this.#startsRun = true;
    return result;
  }

  async #wait(
    subject: string,
    isMet: () => unknown,
    { timeout = TIMEOUT_MS }: WaitOptions = {},
  ): Promise<void> {
    const run = this.#run;
    for (let waited = 0; !isMet(); waited += STEP_MS) {
      if (run.hasFailed || !(waited < timeout)) throw this.#describeFailure(subject, timeout);
      run.advance(STEP_MS);
      const isDue = this.#undelivered.includes("\n") || waited % DELIVERY_MS === 0;
      // The extension has its turn, so that it can answer.
      if (isDue && this.#deliver()) await sleep();
    }
    if (this.#deliver()) await sleep();
  }

  #describeFailure(subject: string, timeout: number): MakeDockError {
    const run = this.#run;
    const { hasFailed, time } = run;
    const start = hasFailed
      ? `The program stopped while the test waited for ${subject}.`
      : `Waited ${describeTime(timeout)} for ${subject}.`;
    const sentences = [start, `The board's time is ${describeTime(time)}.`, run.takeFailure() ?? []].flat();
    const message = `${sentences.join(" ")}\n${run.transcript.describeEnd()}`;
    return new MakeDockError(hasFailed ? "device" : "timeout", message);
  }

  /** Whether there was anything for the editor. */
  #deliver(): boolean {
    const data = this.#undelivered;
    if (!data || !this.#toEditor) return false;
    this.#toEditor({ data, ...(this.#startsRun && { startsRun: true }) });
    this.#undelivered = "";
    this.#startsRun = false;
    return true;
  }
}
