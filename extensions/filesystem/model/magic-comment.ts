import compare from "semver/functions/compare.js";
import valid from "semver/functions/valid.js";
import { isPython, MAIN, textOf, type BoardFile } from "../../../host-sdk/micropython/files.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { PYTHON_KEYWORDS } from "../../sdk/common/python-keywords.js";

/** What a `# microbit-module:` comment declares. */
export interface Module {
  name: string;
  version: string;
}

/** The last two were keywords in Python 2, and a module of that name would hide a built-in function. */
const RESERVED = [...PYTHON_KEYWORDS, "exec", "print"];
const RESEMBLES = /^\W*micro:?bit[-_ ]module\s*(?::|\s\S+@)/i;

function brokenRule(lines: string[], index: number): string | undefined {
  const line = lines[index]!.trimEnd();
  const declaration = line.slice("# microbit-module: ".length);
  const [name = "", version, ...more] = declaration.split("@");
  const rules: [broken: boolean, rule: string][] = [
    [index > 2, english(str`It must be on one of the first three lines, and is on line ${index + 1}.`)],
    [
      lines.slice(0, index).some((earlier) => earlier.trim() && !earlier.startsWith("#")),
      english("Only comments that start with # may come before it."),
    ],
    [!/^# \S/.test(line), english("Its line must start with # and one space.")],
    [!line.startsWith("# microbit-module:"), english('It must be spelt "microbit-module:", in lower case.')],
    [!/^# microbit-module: \S/.test(line), english('One space must follow "microbit-module:".')],
    [version === undefined || more.length > 0, english("One @ must stand between the name and the version.")],
    [
      !/^[A-Za-z_]\w*$/.test(name) || RESERVED.includes(name),
      english(
        str`The name "${name}" must be a Python identifier: ASCII letters, digits and _, with no digit first, and no keyword.`,
      ),
    ],
    [name.toLowerCase() === "main", english('A module cannot be named "main": that is the main program.')],
    [
      !/^\d\S*$/.test(version ?? "") || !valid(version),
      english(str`The version "${version}" must follow Semantic Versioning, as 1.2.3 does.`),
    ],
  ];
  return rules.find(([broken]) => broken)?.[1];
}

/** Reads `# microbit-module: name@1.2.3`. A comment that is nearly that gives the rule that it breaks. */
export function readMagicComment(source: string): { module?: Module; nearMiss?: string } {
  const lines = source.split(/\r\n?|\n/, 200);
  const index = lines.findIndex((line) => RESEMBLES.test(line.slice(0, 200)));
  if (index < 0) return {};
  const rule = brokenRule(lines, index);
  if (rule) return { nearMiss: english(str`The microbit-module comment breaks a rule. ${rule}`) };
  const [name = "", version = ""] = lines[index]!.trimEnd().split(" ").at(-1)!.split("@");
  return { module: { name, version } };
}

/** Whether the first module has a lower version than the second. */
export const isOlder = (a: Module, b: Module): boolean => compare(a.version, b.version) < 0;

/** The module that a file declares itself to be. `main.py` is never one. */
export function moduleOf(file: BoardFile): Module | undefined {
  return isPython(file.name) && file.name !== MAIN ? readMagicComment(textOf(file) ?? "").module : undefined;
}
