import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Other people's firmware, which is never part of the repository. */
const FIRMWARE = {
  "micropython-v2": {
    file: "microbit-micropython-v2.hex",
    url: "https://github.com/microbit-foundation/micropython-microbit-v2/releases/download/v2.1.2/micropython-microbit-v2.1.2.hex",
  },
  "micropython-v1": {
    file: "microbit-micropython-v1.hex",
    url: "https://raw.githubusercontent.com/microbit-foundation/python-editor-v3/7232c4a2be20a755571d4f5327ef03d9c29841dc/src/micropython/microbit-micropython-v1.hex",
  },
  microcode: {
    file: "microcode.hex",
    url: "https://raw.githubusercontent.com/microsoft/microcode/main/assets/firmware.hex",
  },
};

async function download(url, path) {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(20_000) });
    const text = await response.text();
    if (!response.ok || !text.startsWith(":")) return;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch {
    // There is no network, which the caller reports.
  }
}

/**
 * The hex of `micropython-v1` (1.1.1), `micropython-v2` (2.1.2) or `microcode`, from the folder that MAKEDOCK_FIRMWARE
 * names. With MAKEDOCK_FIRMWARE=download it is fetched from its makers into .cache/, where later runs find it. If it
 * is not at hand, this says so and gives undefined: skip the test.
 */
export async function realFirmware(name) {
  const { file, url } = FIRMWARE[name];
  const setting = process.env.MAKEDOCK_FIRMWARE;
  const downloads = setting === "download";
  const path = join(setting && !downloads ? setting : ".cache/firmware", file);
  if (downloads && !existsSync(path)) await download(url, path);
  if (existsSync(path)) return readFileSync(path, "utf8");
  console.warn(
    `Tests of ${name} are skipped: set MAKEDOCK_FIRMWARE to a folder with ${file}, or to "download".`,
  );
  return undefined;
}
