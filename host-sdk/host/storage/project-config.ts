import type { RequestBody } from "../../../protocol/actions.js";
import { MakeDockError } from "../../../protocol/errors.js";
import {
  formatJsonLike,
  isJsonObject,
  parseJsonFile,
  type JsonObject,
} from "../../../protocol/formats/json-file.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import type { ProjectFiles } from "../contracts.js";

/** The name of a project's configuration. */
export const CONFIG_FILE = "pxt.json";
/** The version of the `makedock` record in it. */
export const OWNERS_VERSION = 1;

/** What a host reads of a project's `pxt.json`. Its `makedock` key records which extension owns which file, and added which package. */
export interface ProjectConfig {
  text: string;
  json: JsonObject;
  files: unknown[];
  dependencies: JsonObject;
  /** Extensions' names by file name. */
  owners: JsonObject;
  /** Extensions' names by the package that they added. */
  added: JsonObject;
}

function refuseField(field: string, expected: string): never {
  refuse(english(str`${CONFIG_FILE}: "${field}" must be ${expected}.`));
}

/** @throws a `MakeDockError` that names the field, where writing the config back would lose something. */
export function readConfig(project: Readonly<ProjectFiles>): ProjectConfig {
  const text =
    project[CONFIG_FILE] ??
    JSON.stringify({ name: "project", dependencies: {}, files: Object.keys(project) }, null, 4);
  const json = parseJsonFile(CONFIG_FILE, text);
  const { files = [], dependencies = {}, makedock = { version: OWNERS_VERSION, owners: {} } } = json;
  if (!Array.isArray(files)) refuseField("files", english("a list"));
  if (!isJsonObject(dependencies)) refuseField("dependencies", english("an object"));
  if (!isJsonObject(makedock)) refuseField("makedock", english("an object"));
  if (Number(makedock.version) > OWNERS_VERSION) {
    throw new MakeDockError(
      "unsupported",
      english(str`${CONFIG_FILE}: "makedock" was written by a newer version of MakeDock.`),
    );
  }
  if (!isJsonObject(makedock.owners)) refuseField("makedock.owners", english("an object"));
  return {
    text,
    json,
    files,
    dependencies,
    owners: makedock.owners,
    added: isJsonObject(makedock.added) ? makedock.added : {},
  };
}

/** The wanted dependencies that the project does not have yet. */
export function missingDependencies(
  config: ProjectConfig,
  wanted: Record<string, string>,
): [string, string][] {
  return Object.entries(wanted).filter(([name]) => !Object.hasOwn(config.dependencies, name));
}

/** The config's text with these files listed and owned, and these packages added. Undefined if it has them all. */
export function extendConfig(
  config: ProjectConfig,
  owner: string,
  fileNames: string[],
  dependencies: Record<string, string>,
): string | undefined {
  const { json } = config;
  const listed = [config.files, json.testFiles].flat();
  const unlisted = fileNames.filter((name) => !listed.includes(name));
  const unowned = fileNames.filter((name) => config.owners[name] !== owner);
  const missing = missingDependencies(config, dependencies);
  if (unlisted.length + unowned.length + missing.length === 0) return undefined;

  const withOwner = (record: JsonObject, names: string[]): JsonObject => ({
    ...record,
    ...Object.fromEntries(names.map((name) => [name, owner])),
  });
  const added = missing.map(([name]) => name);
  return formatJsonLike(config.text, {
    ...json,
    dependencies: { ...config.dependencies, ...Object.fromEntries(missing) },
    files: [...config.files, ...unlisted],
    ...(unowned.length + added.length > 0 && {
      makedock: {
        ...(json.makedock as JsonObject),
        version: OWNERS_VERSION,
        owners: withOwner(config.owners, unowned),
        ...(added.length > 0 && { added: withOwner(config.added, added) }),
      },
    }),
  });
}

/** The config's text with these changes. It uses up `config`. */
export function reconfigured(
  { text, json, dependencies, added }: ProjectConfig,
  { palette, removePackage }: RequestBody<"extconfigure">,
): string {
  if (palette) json.palette = palette.length > 0 ? palette : undefined;
  if (removePackage) for (const record of [dependencies, added]) delete record[removePackage];
  return formatJsonLike(text, json);
}
