// Where a MicroPython program names the LED pictures.
import { NAMESPACE } from "../formats/jres.js";
import type { CodeUses } from "../sprites.js";
import { gatherUses } from "./code-uses.js";
import { PYTHON_HEADING } from "./python-code.js";

/** What the editor calls the module if the package has its usual name. */
const USUAL_MODULE = "spriteeditor";
const TEXTS_AND_COMMENTS = /"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|#.*/g;

/** How a MicroPython program stands to the editor's module. */
export interface PythonProgram {
  /** The module's text, if it has been written. */
  stored?: string;
  /** The line that the program lacks, if no file imports the module. */
  missingImport?: string;
  /** What the program writes before a picture's name, such as `art.`. */
  prefix: string;
  uses: CodeUses;
}

/** `files` are all of the project's. */
export function readPythonProgram(files: Record<string, string>): PythonProgram {
  const modules = Object.entries(files).filter(([name]) => name.endsWith(".py"));
  const [ownFile, stored] =
    modules.find(([, text]) => text.replace("\r", "").startsWith(PYTHON_HEADING)) ?? [];
  const module = ownFile?.replace(/\W.*/, "") ?? USUAL_MODULE;
  const importsModule = new RegExp(`\\bimport\\b[\\w \\t,]*?\\b${module}\\b(?:[ \\t]+as[ \\t]+(\\w+))?`, "g");
  const importsNames = new RegExp(`\\bfrom[ \\t]+${module}[ \\t]+import\\b`);

  const importers = modules.flatMap(([file, text]) => {
    const code = text.replace(TEXTS_AND_COMMENTS, (found) => found.replace(/.+/g, ""));
    const aliases = Array.from(code.matchAll(importsModule), ([, alias = module]) => alias);
    const isBare = importsNames.test(code);
    if (!isBare && aliases.length === 0) return [];
    // Without the underscore that a keyword has been given.
    const pattern = new RegExp(
      `${isBare ? "" : `(?<![\\w.])(?:${aliases.join("|")})\\s*\\.\\s*`}\\b(\\w+?)_?\\b`,
      "g",
    );
    return { file, code, pattern, prefix: aliases[0] ? `${aliases[0]}.` : "" };
  });
  const first = importers.find(({ file }) => file === "main.py") ?? importers[0];
  return {
    stored,
    missingImport: first ? undefined : `import ${module} as ${NAMESPACE}`,
    prefix: first?.prefix ?? `${NAMESPACE}.`,
    uses: gatherUses(importers),
  };
}
