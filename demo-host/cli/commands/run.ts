import { parseArgs } from "node:util";
import { Microbit } from "makedock/device";
import { VirtualMicrobit } from "makedock/virtual-device";
import { UsageError } from "../command.js";
import { errorCode } from "../errors.js";
import { about, parseFile, readHexBytes, writeFiles } from "../files.js";
import { watchForScreenshot } from "../screenshot.js";

/** What `makedock run --help` prints. */
export const help = `Usage: makedock run HEX [--board V1|V2] [--ms N] [--shield] [--screenshot PNG]

Runs HEX on a virtual micro:bit, as fast as it goes, and prints its serial output.
Exits 1 if the program panics, crashes, or uses hardware that the virtual board lacks.

Options:
  --board V1|V2     Default: V2, unless HEX has no program for it.
  --ms N            How long to run, in the board's own milliseconds. Default: 5000.
  --shield          Plug the V2 into a display shield.
  --screenshot PNG  Save the shield's screen at the end, or the LEDs if the program has not
                    used the screen. On a V2 it implies --shield.`;

const STEP_MS = 100;
/** A panic shows its code within this time of its face. */
const LONGEST_PANIC_MS = 10_000;

type Version = VirtualMicrobit["version"];

/** Runs a hex on a virtual board, and prints its serial output. */
export async function run(args: string[]): Promise<void> {
  const { path, versions, duration, shield, screenshot } = readArguments(args);
  const hex = await parseFile(path, (text) => text, readHexBytes);
  const output = new SerialOutput();
  const plugsIn = (version: Version): boolean => version === "V2" && (shield || screenshot !== undefined);
  const virtual = await about(path, () =>
    flashFirstThatFits(hex, versions, (version) => {
      const board = new VirtualMicrobit({ version, shield: plugsIn(version), clock: "virtual" });
      board.onSerial((byte) => output.add(byte));
      return board;
    }),
  );
  const takeScreenshot = screenshot && watchForScreenshot(virtual, plugsIn(virtual.version));

  for (let left = duration; left > 0 && !hasStopped(virtual); left -= STEP_MS) {
    virtual.advance(Math.min(left, STEP_MS));
    await output.flush();
  }
  if (takeScreenshot) await writeFiles(new Map([[screenshot, takeScreenshot()]]));
  readPanicCode(virtual);
  if (virtual.problem) throw new Error(`${path}: ${virtual.problem.message}`);
}

function readArguments(args: string[]): {
  path: string;
  versions: Version[];
  duration: number;
  shield: boolean;
  screenshot?: string;
} {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      board: { type: "string" },
      ms: { type: "string", default: "5000" },
      shield: { type: "boolean", default: false },
      screenshot: { type: "string" },
    },
  });
  const { ms, shield, screenshot } = values;
  const [path, ...more] = positionals;
  const board = values.board?.toUpperCase() ?? (shield ? "V2" : undefined);
  if (!path || more.length > 0) throw new UsageError("run takes one hex file.");
  if (board !== undefined && board !== "V1" && board !== "V2")
    throw new UsageError(`--board is V1 or V2, not "${values.board}".`);
  if (!/^\d{1,10}$/.test(ms)) throw new UsageError(`--ms is a whole number of milliseconds, not "${ms}".`);
  if (shield && board === "V1") throw new UsageError("The display shield needs a V2.");
  if (screenshot === "") throw new UsageError("--screenshot needs the name of a file.");
  return { path, versions: board ? [board] : ["V2", "V1"], duration: Number(ms), shield, screenshot };
}

async function flashFirstThatFits(
  hex: string,
  [version, ...others]: Version[],
  create: (version: Version) => VirtualMicrobit,
): Promise<VirtualMicrobit> {
  const virtual = create(version!);
  const driver = await Microbit.open(virtual.usb);
  try {
    await driver.flash(hex);
    return virtual;
  } catch (error) {
    if (errorCode(error) !== "wrong-board" || others.length === 0) throw error;
    return await flashFirstThatFits(hex, others, create);
  } finally {
    await driver.close();
  }
}

/** A program may well go on without hardware that it started. */
const hasStopped = ({ problem }: VirtualMicrobit): boolean =>
  problem !== undefined && problem.kind !== "unsupported";

function readPanicCode(virtual: VirtualMicrobit): void {
  const deadline = virtual.time + LONGEST_PANIC_MS;
  const lacksCode = (): boolean => virtual.problem?.kind === "panic" && virtual.problem.code === undefined;
  while (lacksCode() && virtual.time < deadline) virtual.advance(STEP_MS);
}

class SerialOutput {
  #bytes: number[] = [];
  #hasBegun = false;

  add(byte: number): void {
    // Some runtimes send a zero as they set the port up.
    this.#hasBegun ||= byte !== 0;
    if (this.#hasBegun) this.#bytes.push(byte);
  }

  /** Waits for a slow reader, so that output does not pile up. */
  async flush(): Promise<void> {
    const bytes = Uint8Array.from(this.#bytes.splice(0));
    if (bytes.length > 0) await new Promise((resolve) => process.stdout.write(bytes, resolve));
  }
}
