import type { BoardStatus, SerialOutput } from "../data.js";
import { Emitter } from "./emitter.js";

const PROMPT = ">>> ";
/** Any sign of MicroPython's prompts, or of its starting again. */
const SIGNS = />>> |raw REPL|MicroPython |soft reboot/;
/** Enough of a line's start to hold any sign. */
const KEPT = 32;
/** What a typed statement prints for longer than this is a program's output: it is a loop that takes readings. */
const ANSWER_MS = 1000;
/** A transfer that has been stuck for this long is over, as when the board was reset during it. */
const TRANSFER_MS = 10_000;

interface Followed {
  on(name: "serial", listener: (text: string) => void): () => void;
  on(name: "status", listener: (status: BoardStatus) => void): () => void;
}

/** Says what a board's output is: where a run starts, where some was lost, and what is no program's output. */
export class SerialMarker {
  readonly #events = new Emitter<{ output: SerialOutput }>();
  /** Marks for the next piece. */
  #next?: Omit<SerialOutput, "data">;
  #stops?: (() => void)[];
  #writtenAt = -Infinity;
  #line = "";
  #isPython = false;
  #kind: SerialOutput["kind"];
  #kindEnds = 0;

  constructor(private readonly device: Followed) {}

  /** For the device's `onOutput`. It follows the device only while someone listens, since that makes a flash do more work. */
  listen(listener: (output: SerialOutput) => void): () => void {
    this.#stops ??= [
      this.device.on("serial", (text) => this.#push(text)),
      // A run starts as a flash ends, or with a new connection. During a flash, the old program's last words still come.
      this.device.on("status", ({ state }) => state === "connected" && this.#beginRun(false)),
    ];
    const remove = this.#events.on("output", listener);
    return () => {
      remove();
      if (this.#events.has("output")) return;
      this.#stops?.forEach((stop) => stop());
      this.#stops = undefined;
    };
  }

  noteWrite(): void {
    this.#writtenAt = Date.now();
  }

  /** The port has lost something. */
  noteGap(): void {
    this.#next = { ...this.#next, followsGap: true };
  }

  /** Passes on the text with its marks, in pieces where they differ. */
  #push(data: string): void {
    const text = this.#line + data;
    if (!this.#kind && !SIGNS.test(text)) {
      const start = text.lastIndexOf("\n") + 1;
      this.#line = text.slice(start, start + KEPT);
      return this.#pass({ data });
    }
    for (const piece of data.match(/[^\n]*\n|[^\n]+/g) ?? []) {
      // The board was reset while it waited at its prompt.
      if (piece.startsWith("\0") && this.#line.startsWith(PROMPT)) this.#beginRun(true);
      const line = this.#line + piece;
      this.#line = piece.endsWith("\n") ? "" : line.slice(0, KEPT);
      const kind = this.#kindOf(line, Date.now());
      this.#pass({ data: piece, ...(kind && { kind }) });
      // A transfer reboots too, but does not start the program.
      if (kind !== "transfer" && /^(?:>>> )?(?:MPY: )?soft reboot\r?\n/.test(line)) this.#beginRun(true);
    }
  }

  #beginRun(isPython: boolean): void {
    this.#next = { startsRun: true };
    this.#line = "";
    this.#isPython = isPython;
    this.#kind = undefined;
  }

  #pass(output: SerialOutput): void {
    const marked = { ...output, ...this.#next };
    this.#next = undefined;
    this.#events.emit("output", marked);
  }

  #kindOf(line: string, time: number): SerialOutput["kind"] {
    if (time > this.#kindEnds) this.#kind = undefined;
    this.#isPython ||= /^\0*MicroPython /.test(line);
    // Any program may print these signs, so they count only from MicroPython, or in answer to something.
    if (!this.#isPython && time > this.#writtenAt + TRANSFER_MS) return (this.#kind = undefined);
    const isTyped = line.startsWith(PROMPT) || (this.#isPython && /^(?:\.\.\.|===) /.test(line));
    if (isTyped) {
      this.#kind = "prompt";
      this.#kindEnds = time + ANSWER_MS;
    } else if (line.startsWith("raw REPL") || (this.#kind === "transfer" && line.includes("\x04"))) {
      this.#kind = "transfer";
      this.#kindEnds = time + TRANSFER_MS;
    } else if (this.#kind === "transfer")
      this.#kindEnds = Math.max(this.#kindEnds, this.#writtenAt + TRANSFER_MS);
    return this.#kind;
  }
}
