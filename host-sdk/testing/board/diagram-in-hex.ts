import { findSource } from "../../project/archive/hex-records.js";

const NAME = "diagram.json";
/** That name after its length, as the first record of a MicroPython file has it. Reading a whole hex takes a while. */
const PYTHON_FILE = /0C6469616772616D2E6A736F6E/i;

async function read(hex: string): Promise<string | undefined> {
  if (PYTHON_FILE.test(hex)) {
    const { filesInHex } = await import("../../micropython/opening.js");
    const bytes = (await filesInHex(hex))[NAME];
    return bytes && new TextDecoder().decode(bytes);
  }
  if (!findSource(hex)) return undefined;
  const { projectInHex } = await import("../../project/archive/project-in-hex.js");
  return (await projectInHex(hex))[NAME];
}

/** The text of the diagram in a hex's project, MakeCode's or MicroPython's. A program runs even if its source is damaged. */
export const diagramInHex = (hex: string): Promise<string | undefined> => read(hex).catch(() => undefined);
