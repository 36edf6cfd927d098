import type { ProgramRun } from "../../../host-sdk/testing/board/program-run.js";
import { sleep } from "../../../protocol/support/waiting.js";

const QUIT_KEY = "\x1d";
/** A board that has fallen further behind real time does not race to catch up. */
const LONGEST_LAG_MS = 250;

/** Sends standard input to the program, for `--interactive`. */
export class Keyboard {
  hasQuit = false;
  #hasEnded = false;
  #start = performance.now();

  constructor(private readonly run: ProgramRun) {
    const { stdin } = process;
    // MicroPython's prompt echoes and edits the line itself, and takes Ctrl+C.
    const isRaw = stdin.isTTY && !run.isMakeCode;
    if (isRaw) stdin.setRawMode(true);
    if (stdin.isTTY) console.error(`Type to the board. ${isRaw ? "Ctrl+]" : "Ctrl+C"} quits.`);
    stdin.setEncoding("utf8");
    stdin.on("data", (text: string) => {
      if (isRaw && text.includes(QUIT_KEY)) this.hasQuit = true;
      else run.write(text.replace(/\r?\n/g, run.isMakeCode ? "\n" : "\r"));
    });
    stdin.on("end", () => (this.#hasEnded = true));
  }

  /** Whether more may come, or some has not reached the program yet. */
  get isBusy(): boolean {
    return !this.#hasEnded || this.run.hasInput;
  }

  /** Holds the board to real time for as long as someone may type. */
  async keepPace(): Promise<void> {
    if (this.#hasEnded) return;
    this.#start = Math.max(this.#start, performance.now() - this.run.time - LONGEST_LAG_MS);
    await sleep(Math.max(0, this.#start + this.run.time - performance.now()));
  }

  close(): void {
    process.stdin.destroy();
  }
}
