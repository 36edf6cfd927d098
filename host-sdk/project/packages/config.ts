import { MakeDockError } from "../../../protocol/errors.js";
import { formatJsonLike, isJsonObject, parseJsonFile } from "../../../protocol/formats/json-file.js";

/** The `extension` field: a page that edits the package's files in a project. */
export interface ExtensionConfig {
  url?: string;
  /** Used instead of `url` while the extension is being written. */
  localUrl?: string;
  namespace?: string;
  label?: string;
  color?: string;
  advanced?: boolean;
  group?: string;
  /** The extension holds the program of a project that has no code of its own. */
  program?: boolean;
}

export interface YottaConfig {
  config?: Record<string, unknown>;
  /** The last package's value wins, and loses to any `config`. */
  optionalConfig?: Record<string, unknown>;
  dependencies?: Record<string, string>;
  configIsJustDefaults?: boolean;
  ignoreConflicts?: boolean;
}

/** A `pxt.json`. Keys that are not listed here are kept. */
export interface PackageConfig {
  name?: string;
  description?: string;
  license?: string;
  authors?: string[];
  files: string[];
  additionalFilePath?: string;
  dependencies: Record<string, string>;
  public?: boolean;
  icon?: string;
  card?: Record<string, unknown>;
  documentation?: string;
  version?: string;
  installedVersion?: string;
  targetVersions?: Record<string, unknown>;
  fileDependencies?: Record<string, string>;
  testFiles?: string[];
  testDependencies?: Record<string, string>;
  simFiles?: string[];
  cppDependencies?: Record<string, string>;
  binaryonly?: boolean;
  platformio?: { dependencies?: Record<string, string> };
  yotta?: YottaConfig;
  gistId?: string;
  palette?: string[];
  extension?: ExtensionConfig;
  [key: string]: unknown;
}

export interface Problem {
  severity: "error" | "warning";
  file: string;
  field?: string;
  message: string;
}

const isText = (value: unknown): boolean => typeof value === "string";
const isColour = (value: unknown): boolean => typeof value === "string" && /^#[0-9a-f]{6}$/i.test(value);

const SHAPES: [expected: string, test: (value: unknown) => boolean, fields: string][] = [
  [
    "text",
    isText,
    "name description license additionalFilePath icon documentation version installedVersion gistId",
  ],
  [
    "text",
    isText,
    "extension.url extension.localUrl extension.namespace extension.label extension.color extension.group",
  ],
  [
    "true or false",
    (value) => typeof value === "boolean",
    "public binaryonly extension.advanced extension.program",
  ],
  [
    "a list of texts",
    (value) => Array.isArray(value) && value.every(isText),
    "authors files testFiles simFiles",
  ],
  [
    "an object of texts",
    (value) => isJsonObject(value) && Object.values(value).every(isText),
    "dependencies testDependencies cppDependencies fileDependencies",
  ],
  [
    "an object",
    isJsonObject,
    "card targetVersions platformio yotta yotta.config yotta.optionalConfig extension",
  ],
  [
    'a list of colours such as "#ff2121"',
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
    config = parseJsonFile("The file", text);
  } catch (error) {
    problems.push({ severity: "error", file, message: (error as Error).message });
    return undefined;
  }
  for (const [expected, test, fields] of SHAPES) {
    for (const field of fields.split(" ")) {
      const [first = "", second] = field.split(".");
      const [holder, key] = second ? [config[first], second] : [config, first];
      if (!isJsonObject(holder) || holder[key] === undefined || test(holder[key])) continue;
      if (holder[key] !== null)
        problems.push({ severity: "error", file, field, message: `It must be ${expected}.` });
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
  if (problems[0]) throw new MakeDockError("invalid", describeProblem(problems[0]));
  const config = parseJsonFile("pxt.json", text) as PackageConfig;
  config.dependencies ??= {};
  config.files ??= [];
  edit(config);
  return formatJsonLike(text, config);
}

export function describeProblem({ file, field, message }: Problem): string {
  return `${file}${field ? `, "${field}"` : ""}: ${message}`;
}
