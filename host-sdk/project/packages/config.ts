import { formatJsonLike, isJsonObject, parseJsonFile } from "../../../protocol/formats/json-file.js";
import { english } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";

/** The `extension` field: a page that edits the package's files in a project. */
export interface ExtensionConfig {
  /** The address of the published page. */
  url?: string;
  /** Used instead of `url` while the extension is being written. */
  localUrl?: string;
  /** The toolbox category that gets its button. */
  namespace?: string;
  /** The text of its button. */
  label?: string;
  /** The colour of its button. */
  color?: string;
  /** Whether it belongs under Advanced in the toolbox. */
  advanced?: boolean;
  /** The group of blocks that its button goes with. */
  group?: string;
  /** The extension holds the program of a project that has no code of its own. */
  program?: boolean;
}

/** A package's settings for the C++ build. */
export interface YottaConfig {
  /** Constants for the C++ code, nested by the parts of their names. */
  config?: Record<string, unknown>;
  /** The last package's value wins, and loses to any `config`. */
  optionalConfig?: Record<string, unknown>;
  /** The C++ modules that it needs. */
  dependencies?: Record<string, string>;
  /** Lets other packages set other values without a conflict. */
  configIsJustDefaults?: boolean;
  /** Accepts values that disagree with another package's. */
  ignoreConflicts?: boolean;
}

/** A `pxt.json`. Keys that are not listed here are kept. */
export interface PackageConfig {
  /** What other packages call it. */
  name?: string;
  /** What it is for, in a line. */
  description?: string;
  /** The name of its licence. */
  license?: string;
  /** Who wrote it. */
  authors?: string[];
  /** The files that are compiled. */
  files: string[];
  /** A folder whose `pxt.json` and files this package builds on. */
  additionalFilePath?: string;
  /** The version of each package that it needs, by name. */
  dependencies: Record<string, string>;
  /** Whether it is meant for others to use. */
  public?: boolean;
  /** The address of its picture. */
  icon?: string;
  /** How MakeCode presents it in a gallery. */
  card?: Record<string, unknown>;
  /** The page of help that MakeCode opens with it. */
  documentation?: string;
  /** Its own version number. */
  version?: string;
  /** The version that it was fetched as. */
  installedVersion?: string;
  /** The versions of MakeCode that it was saved with. */
  targetVersions?: Record<string, unknown>;
  /** For a file, the condition under which it is compiled. */
  fileDependencies?: Record<string, string>;
  /** Compiled only when this is the top package. */
  testFiles?: string[];
  /** Needed only when this is the top package. */
  testDependencies?: Record<string, string>;
  /** Code for the simulator rather than for the program. */
  simFiles?: string[];
  /** Needed only for a native build. */
  cppDependencies?: Record<string, string>;
  /** Keeps the source out of the hex. */
  binaryonly?: boolean;
  /** Libraries for a C++ build with PlatformIO. */
  platformio?: { dependencies?: Record<string, string> };
  /** Settings for the C++ build. */
  yotta?: YottaConfig;
  /** The gist that it was published as. */
  gistId?: string;
  /** The colours of sprites, as `#rrggbb`. */
  palette?: string[];
  /** Its editor extension. */
  extension?: ExtensionConfig;
  [key: string]: unknown;
}

/** Something that is wrong with a package. */
export interface Problem {
  /** `makedock check` fails on an error, but not on a warning. */
  severity: "error" | "warning";
  /** The file that is at fault. */
  file: string;
  /** The field of that file, where one is to blame. */
  field?: string;
  /** What is wrong, for the user. */
  message: string;
}

const isText = (value: unknown): boolean => typeof value === "string";
const isColour = (value: unknown): boolean => typeof value === "string" && /^#[0-9a-f]{6}$/i.test(value);

const SHAPES: [message: string, test: (value: unknown) => boolean, fields: string][] = [
  [
    english("It must be text."),
    isText,
    "name description license additionalFilePath icon documentation version installedVersion gistId",
  ],
  [
    english("It must be text."),
    isText,
    "extension.url extension.localUrl extension.namespace extension.label extension.color extension.group",
  ],
  [
    english("It must be true or false."),
    (value) => typeof value === "boolean",
    "public binaryonly extension.advanced extension.program",
  ],
  [
    english("It must be a list of texts."),
    (value) => Array.isArray(value) && value.every(isText),
    "authors files testFiles simFiles",
  ],
  [
    english("It must be an object of texts."),
    (value) => isJsonObject(value) && Object.values(value).every(isText),
    "dependencies testDependencies cppDependencies fileDependencies",
  ],
  [
    english("It must be an object."),
    isJsonObject,
    "card targetVersions platformio yotta yotta.config yotta.optionalConfig extension",
  ],
  [
    english('It must be a list of colours such as "#ff2121".'),
    (value) => Array.isArray(value) && value.every(isColour),
    "palette",
  ],
];

/** Reads a config as far as it is sound: a field of the wrong shape is reported, and left out. */
export function readConfig(
  file: string,
  text: string,
  problems: Problem[],
): Partial<PackageConfig> | undefined {
  let config: Record<string, unknown>;
  try {
    config = parseJsonFile(english("The file"), text);
  } catch (error) {
    problems.push({ severity: "error", file, message: (error as Error).message });
    return undefined;
  }
  for (const [message, test, fields] of SHAPES) {
    for (const field of fields.split(" ")) {
      const [first = "", second] = field.split(".");
      const [holder, key] = second ? [config[first], second] : [config, first];
      if (!isJsonObject(holder) || holder[key] === undefined || test(holder[key])) continue;
      if (holder[key] !== null) problems.push({ severity: "error", file, field, message });
      delete holder[key];
    }
  }
  return config;
}

/**
 * Changes a `pxt.json` and keeps the rest of it: unknown keys, their order, indentation and line endings.
 * @example const text = editConfig(files["pxt.json"], (config) => (config.dependencies.radio = "*"));
 * @throws a `MakeDockError` that names the field, if the config is not sound.
 */
export function editConfig(text: string, edit: (config: PackageConfig) => void): string {
  const problems: Problem[] = [];
  readConfig("pxt.json", text, problems);
  if (problems[0]) refuse(describeProblem(problems[0]));
  const config = parseJsonFile("pxt.json", text) as PackageConfig;
  config.dependencies ??= {};
  config.files ??= [];
  edit(config);
  return formatJsonLike(text, config);
}

/** A problem as one line, with its file and its field. */
export function describeProblem({ file, field, message }: Problem): string {
  return `${file}${field ? `, "${field}"` : ""}: ${message}`;
}
