import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import type { BoardVersion } from "makedock/host";
import { VirtualMicrobit } from "makedock/virtual-device";
import { diagramInHex } from "../../../host-sdk/testing/board/diagram-in-hex.js";
import { onFirstThatFits } from "../../../host-sdk/testing/board/first-that-fits.js";
import { ProgramRun, SEED } from "../../../host-sdk/testing/board/program-run.js";
import { about, parseFile, pathFrom, readHexBytes, readText, readTextIfAny } from "../files.js";
import type { RunOptions } from "./options.js";

/** Scenarios and their pictures would fill a Python program's storage. */
const FOR_TESTS = /\.(ya?ml|png)$/i;

interface Source {
  hexFor(version: BoardVersion): Promise<string>;
  /** The program's own diagram. */
  findDiagram(): Promise<{ name: string; text: string | undefined }>;
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** Wokwi looks for a file in the project's folder. A shell completes its name from the current one, so that comes next. */
export function findBeside(program: string, name: string): string {
  const inside = pathFrom(program, name);
  return isFolder(program) && (existsSync(inside) || !existsSync(name)) ? inside : name;
}

async function openFolder(options: RunOptions): Promise<Source> {
  const { path } = options;
  const { builderFor, projectIn } = await import("../build-folder.js");
  const sources = await projectIn(path, options, FOR_TESTS);
  const name = join(path, "diagram.json");
  let builder: ReturnType<typeof builderFor> | undefined;
  return {
    hexFor: async (version) => (await (builder ??= builderFor(path, sources, options)))(version),
    findDiagram: async () => ({ name, text: await readTextIfAny(name) }),
  };
}

async function openHex({ path }: RunOptions): Promise<Source> {
  const hex = await parseFile(path, (text) => text, readHexBytes);
  return {
    hexFor: async () => hex,
    findDiagram: async () => ({ name: `${path}: diagram.json`, text: await diagramInHex(hex) }),
  };
}

/** Builds the program if it is a folder, wires a board for it, and flashes it. */
export async function startProgram(options: RunOptions, onByte: (byte: number) => void): Promise<ProgramRun> {
  const { path, diagramFile, screenshot } = options;
  const source = await (isFolder(path) ? openFolder : openHex)(options);
  const given = diagramFile && findBeside(path, diagramFile);
  const { name, text: diagram } = given
    ? { name: given, text: await readText(given) }
    : await source.findDiagram();

  const run = await onFirstThatFits(options.version, async (version) => {
    const shield =
      version === "V2" && (options.shield || (screenshot !== undefined && diagram === undefined));
    const board = await about(
      name,
      () => new VirtualMicrobit({ version, shield, diagram, seed: SEED, clock: "virtual" }),
    );
    board.onSerial(onByte);
    const started = new ProgramRun(board);
    const hex = await source.hexFor(version);
    await about(path, () => started.flash(hex));
    return started;
  });
  for (const { message } of run.board.remarks) console.error(`warning: ${name}: ${message}`);
  return run;
}
