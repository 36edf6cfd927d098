import type { SerialChunk } from "../../../protocol/data.js";
import { MakeDockError } from "../../../protocol/errors.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import type { CallOptions } from "./channel.js";

/** Of a line that does not end, only so many of the last characters are kept. */
const LONGEST_LINE = 65_536;
const REPLY_TIMEOUT = 5_000;

/** What `askSerial` takes. Its `timeout` is the time for the reply, by default 5 s. */
export interface AskOptions extends CallOptions {
  /** True asks the simulator alone, and false the board. */
  sim?: boolean;
  /** Lines that do not match are passed over. By default, only the echo at MicroPython's prompt is. */
  reply?: RegExp;
}

interface Conversing {
  onSerialLine(listener: (line: SerialChunk) => void, options: CallOptions): Promise<() => void>;
  writeSerial(text: string, options: AskOptions): Promise<void>;
}

/** Gives a listener for pieces of output, which passes on each source's lines that are not blank. */
export function inLines(listener: (line: SerialChunk) => void): (chunk: SerialChunk) => void {
  const unfinished = new Map<string, string>();
  return (chunk) => {
    const before = chunk.startsRun ? "" : (unfinished.get(chunk.source) ?? "");
    const lines = (before + chunk.data).split(/[\r\n]/);
    unfinished.set(chunk.source, lines.pop()!.slice(-LONGEST_LINE));
    for (const line of lines) {
      // Firmware starts with a NUL, and MakeCode pads its lines with spaces.
      const data = line.replaceAll("\0", "").trimEnd();
      if (data) listener({ ...chunk, data });
    }
  };
}

/** Sends a line, and gives the reply. It listens first, since that may come before the write is confirmed. */
export async function ask(
  editor: Conversing,
  line: string,
  { reply = /^(?!>>> )/, timeout = REPLY_TIMEOUT, ...options }: AskOptions,
): Promise<string> {
  const { signal } = options;
  let settle!: (line?: string) => void;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const settled = new Promise<string | undefined>((resolve) => (settle = resolve));
  const giveUp = (): void => settle();
  const stop = await editor.onSerialLine(({ data, sim }) => {
    if (sim === (options.sim ?? sim) && data.search(reply) >= 0) settle(data);
  }, options);
  // Not support/waiting.ts, which would take the client over its size budget.
  signal?.addEventListener("abort", giveUp);
  try {
    await editor.writeSerial(/[\r\n]$/.test(line) ? line : `${line}\n`, options);
    timer = setTimeout(giveUp, Math.min(timeout, 2 ** 31 - 1));
    const answer = await settled;
    if (answer) return answer;
    throw signal?.aborted
      ? new MakeDockError("cancelled", "askSerial was cancelled.")
      : new MakeDockError("timeout", english(str`The program did not answer within ${timeout} ms.`));
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", giveUp);
    stop();
  }
}
