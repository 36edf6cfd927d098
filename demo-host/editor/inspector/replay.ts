import type { ExtensionHost } from "makedock/host";
import { sleep } from "../../../protocol/support/waiting.js";

const LINES_A_SECOND = 100;
const STEP_MS = 50;

/** Sends text to the extensions as if a board had printed it. */
export function inject(host: ExtensionHost, text: string, time?: number): void {
  host.pushSerial({ source: "inspector", sim: false, data: text, time });
}

/** Feeds a serial log to the extensions at a steady pace, until it ends or `signal` aborts. */
export async function replay(
  host: ExtensionHost,
  log: string,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<void> {
  const lines = log.trimEnd().split(/\r\n?|\n/);
  const start = Date.now();
  for (let next = 0; next < lines.length && !signal.aborted; next++) {
    const time = start + (1000 * next) / LINES_A_SECOND;
    if (time > Date.now()) {
      onProgress(next / lines.length);
      await sleep(STEP_MS);
    }
    inject(host, `${lines[next]}\n`, time);
  }
}
