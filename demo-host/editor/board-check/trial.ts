import type { BoardVersion, Builder, Device, FlashResult, Progress, ProjectFiles } from "makedock/host";
import { english, str } from "../../../protocol/support/localize/english.js";
import { anySignal, until } from "../../../protocol/support/waiting.js";
import { PROGRAMS } from "./programs.js";

const OUTPUT_TIMEOUT = 15_000;
const LONGEST_OUTPUT = 2000;

/** Which of the test programs. */
export type ProgramName = keyof typeof PROGRAMS;

/** The board to check, and where its test programs come from. */
export interface TrialOptions {
  device: Device;
  builder: Builder;
  /** Reads any hex of MicroPython for this board. */
  microPython?: () => Promise<string>;
}

/** What the steps do to a board, and what the current one has found. */
export class Trial {
  /** Ends the current step. */
  signal = new AbortController().signal;
  notes: string[] = [];
  /** What the user is asked to do, if anything. */
  request = "";
  progress?: Progress;
  readonly #hexes = new Map<ProgramName, string>();
  #output = "";
  /** Stops listening to the board. */
  readonly close: () => void;

  constructor(
    readonly options: TrialOptions,
    private readonly onChange: () => void,
  ) {
    this.close = options.device.on("serial", (text) => {
      this.#output = (this.#output + text.replaceAll("\0", "")).slice(-LONGEST_OUTPUT);
    });
  }

  get version(): BoardVersion | undefined {
    return this.options.device.status.version;
  }

  begin(signal: AbortSignal): void {
    this.signal = signal;
    this.notes = [];
    this.request = "";
    this.progress = undefined;
  }

  ask(request: string): void {
    this.request = request;
    this.progress = undefined;
    this.onChange();
  }

  async build(): Promise<void> {
    for (const [name, files] of Object.entries(PROGRAMS))
      this.#hexes.set(name as ProgramName, await this.buildOne(files));
  }

  /** Gives the hex for this board. */
  buildOne(files: ProjectFiles): Promise<string> {
    return this.options.builder.build(files, { board: this.version, signal: this.signal });
  }

  hexOf(name: ProgramName): string {
    return this.#hexes.get(name)!;
  }

  /** Notes how it went. `cancelAt` is the share of the writing after which it is cancelled. */
  async flash(hex: string, cancelAt = Infinity): Promise<FlashResult> {
    const cancel = new AbortController();
    const start = performance.now();
    let attempts = 0;
    const result = await this.options.device.flash(hex, {
      signal: anySignal(this.signal, cancel.signal),
      onProgress: (progress) => {
        // The old program has stopped by now, so what follows is the new one's.
        this.#output = "";
        if (progress.stage === "comparing") attempts++;
        if ((progress.fraction ?? 0) >= cancelAt) cancel.abort();
        this.progress = progress;
        this.onChange();
      },
    });
    const { method, pagesWritten, unlocked } = result;
    const remarks = [
      method,
      ...(attempts > 1 ? [`${attempts} attempts`] : []),
      ...(unlocked ? ["was locked"] : []),
    ];
    this.notes.push(
      english(
        str`{${pagesWritten}, plural, one {# page} other {# pages}} in ${Math.round(performance.now() - start)} ms (${remarks.join(", ")})`,
      ),
    );
    if (method === "stream")
      throw new Error(english("The debug port kept failing, so DAPLink had to write the hex itself."));
    return result;
  }

  write(text: string): Promise<void> {
    return this.options.device.write(text, { signal: this.signal });
  }

  /** Gives all that the board has printed since its flash, once that holds `text`. */
  async printed(text: string): Promise<string> {
    if (await this.waitFor(() => this.#output.includes(text), OUTPUT_TIMEOUT)) return this.#output;
    const instead = this.#output ? JSON.stringify(this.#output.slice(-200)) : "nothing";
    throw new Error(english(str`The board did not print "${text}". It printed ${instead}.`));
  }

  /** Gives false once the time is up. */
  async waitFor(isMet: () => boolean, timeout: number): Promise<boolean> {
    const { signal } = this;
    const isInTime = await until(() => signal.aborted || isMet(), timeout);
    signal.throwIfAborted();
    return isInTime;
  }
}
