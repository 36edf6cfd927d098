// MicroPython is not part of MakeDock, so a Python project starts on the virtual board that has it at hand.
import type { BoardVersion, ProjectFiles } from "makedock/host";
import { isMicroPython } from "./board-program.js";
import type { DemoDevice } from "./demo-device.js";

/** The board that the user last chose for Python. Its firmware may be in a cache that only the extension sees. */
const REMEMBERED = "python-board";

const isVersion = (choice: unknown): choice is BoardVersion => choice === "V1" || choice === "V2";

async function boardForPython(): Promise<BoardVersion> {
  const remembered = localStorage.getItem(REMEMBERED);
  if (isVersion(remembered)) return remembered;
  const served = await fetch("../extensions/filesystem/firmware.json", {
    signal: AbortSignal.timeout(10_000),
  })
    .then((response) => response.json() as Promise<Partial<Record<BoardVersion, unknown>>>)
    .catch(() => undefined);
  return served?.V1 && !served.V2 ? "V1" : "V2";
}

/** Suggests the board for a project that has been opened. Call the result as the project closes. */
export function suggestBoard(device: DemoDevice, files: Promise<ProjectFiles>): () => void {
  let isOpen = true;
  const isPython = files.then(isMicroPython);
  void isPython.then(async (python) => {
    const version = python ? await boardForPython() : "V2";
    if (isOpen) device.suggest(version);
  });
  const stop = device.on("chosen", async (choice) => {
    if (isVersion(choice) && (await isPython)) localStorage.setItem(REMEMBERED, choice);
  });
  return () => {
    isOpen = false;
    stop();
  };
}
