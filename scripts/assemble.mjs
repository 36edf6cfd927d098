// Assembles the flasher's on-board routines with MakeCode's assembler. Run as a script, it writes routines.ts.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createContext, runInContext } from "node:vm";
import { makecodeFiles } from "./makecode-files.mjs";

const folder = new URL("../host-sdk/device/flash/", import.meta.url);

/** Assembles the flash routines with pxt's assembler. */
export function assembleRoutines() {
  const context = createContext({ console, setTimeout, clearTimeout });
  runInContext(readFileSync(makecodeFiles()["pxtworker.js"], "utf8"), context);
  const { assembler, thumb } = context.ts.pxtc;
  const file = new assembler.File(new thumb.ThumbProcessor());
  file.disablePeepHole = true;
  file.emit(readFileSync(new URL("routines.asm", folder), "utf8"));
  if (file.errors.length > 0) throw new Error(file.errors.map(({ message }) => message).join("\n"));
  const { hashAll, writePages, sendZeros } = file.getLabels();
  return {
    HASH_ALL: hashAll,
    WRITE_PAGES: writePages,
    SEND_ZEROS: sendZeros,
    ROUTINES: [...new Uint32Array(Uint16Array.from(file.buf).buffer)],
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const lines = Object.entries(assembleRoutines()).map(([name, value]) => {
    const literal = JSON.stringify(value).replace(/\d+/g, (number) => `0x${Number(number).toString(16)}`);
    return `export const ${name} = ${literal};\n`;
  });
  writeFileSync(
    new URL("routines.ts", folder),
    `// Written from routines.asm by \`npm run assemble\`.\n${lines.join("")}`,
  );
}
