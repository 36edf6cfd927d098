import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

/** Programs rely on each of these, so none may go. Add one only if users need it. */
const EXPORTS = {
  protocol: ["LIMITS", "MESSAGE_TYPE", "MakeDockError", "PERMISSIONS", "validateRequest"],
  host: ["ExtensionHost", "MakeDockError"],
  dock: [],
  project: [
    "MemoryProject",
    "ProjectStore",
    "decodeText",
    "describeProblem",
    "editConfig",
    "memoryFolder",
    "memoryPackages",
    "programOf",
    "resolvePackage",
    "servedPackages",
    "watchExtensions",
  ],
  compiler: [
    "MakeCodeCompiler",
    "MakeCodeSimulator",
    "projectInFiles",
    "projectInFolder",
    "projectInHex",
    "readLibraries",
  ],
  micropython: ["MicroPythonBuilder", "filesInHex", "projectInMicroPythonHex"],
  device: ["MakeDockError", "Microbit", "SerialDevice"],
  "virtual-device": ["VirtualDevice", "VirtualMicrobit", "VirtualRadio"],
  makecode: ["MakeCodeEditor"],
  board: [],
  simx: ["SimulatorExtensions"],
  languages: ["followLocale", "loadTranslator", "permissionQuestion"],
  extension: ["MakeDockError", "connect"],
  autosave: ["Autosave"],
  testing: ["testBoard", "testEditor"],
  lit: [
    "ExtensionController",
    "applyTheme",
    "askForText",
    "codeStyles",
    "icon",
    "iconButton",
    "pickFiles",
    "saveFile",
    "showDialog",
    "theme",
  ],
  serial: ["SerialParser", "readLog"],
};
const manual = readdirSync("docs")
  .filter((name) => name.endsWith(".md"))
  .map((name) => readFileSync(`docs/${name}`, "utf8"))
  .join("");

test.each(Object.entries(EXPORTS))(
  "makedock/%s exports what the manual names, and no more",
  async (entry, names) => {
    expect(Object.keys(await import(`../../dist/${entry}.js`)).sort()).toEqual(names);
    expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(manual))).toEqual([]);
  },
);
