import type { ExtensionHost } from "makedock/host";

const LINES_A_SECOND = 100;
const STEP_MS = 50;

export function inject(host: ExtensionHost, text: string): void {
  host.pushSerial({ source: "inspector", sim: false, data: text });
}

/** Feeds a serial log to the extensions at a steady pace, until it ends or `signal` aborts. */
export async function replay(host: ExtensionHost, log: string, signal: AbortSignal): Promise<void> {
  const lines = log.trimEnd().split(/\r\n?|\n/);
  const start = Date.now();
  for (let next = 0; next < lines.length && !signal.aborted; next++) {
    const time = start + (1000 * next) / LINES_A_SECOND;
    if (time > Date.now()) await new Promise((resolve) => setTimeout(resolve, STEP_MS));
    host.pushSerial({ source: "inspector", sim: false, data: `${lines[next]}\n`, time });
  }
}
