// The JSON files of `buildsprites`: a folder's meta.json, and the one beside a PNG.
import { refuse } from "../../../../protocol/support/refuse.js";
import { isJsonObject, parseJsonFile, type JsonObject } from "../../../sdk/common/shared.js";
import { isAtlas, isCount, readAtlas, type Atlas } from "../import/atlas.js";
import type { Slicing } from "./sheet.js";

/** What the JSON file beside a sheet may say. */
export interface SheetSettings extends Slicing {
  frames?: string[];
  tags?: string;
  blockIdentity?: string;
  animation?: unknown;
  animations?: { name: string; frames: number[]; flippedHorizontal?: boolean }[];
}

/** What a folder's `meta.json` may say. */
export interface FolderSettings extends SheetSettings {
  star: { namespace: string; mimeType?: string; dataEncoding?: string } & JsonObject;
  basename?: string;
  creator?: string;
  standaloneSprites?: string[];
}

type Rule = [expected: string, test: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === "string";
const isListOf = (test: (item: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.every(test);
const matches = (pattern: RegExp) => (value: unknown) => typeof value === "string" && pattern.test(value);
const isCodeName = matches(/^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*)*$/u);

const COUNT: Rule = ["a whole number, 0 or more", isCount];
const CODE_NAME: Rule = ["a name in code, such as image.ofBuffer", isCodeName];
const RULES: Record<string, Rule> = {
  width: COUNT,
  height: COUNT,
  xSpacing: COUNT,
  ySpacing: COUNT,
  blockIdentity: CODE_NAME,
  creator: CODE_NAME,
  tags: ["text without quotes", matches(/^[^"\\]*$/)],
  frames: ["a list of names", isListOf((name) => isText(name) || isCount(name))],
  standaloneSprites: ["a list of names", isListOf(isText)],
  basename: ["a file's name, without a folder", matches(/^[^/\\:]*$/)],
  animations: [
    "a list of {name, frames}",
    isListOf((item) => isJsonObject(item) && isText(item.name) && isListOf(isCount)(item.frames)),
  ],
};

function checked(settings: JsonObject): SheetSettings {
  for (const [field, [expected, test]] of Object.entries(RULES)) {
    if (settings[field] === null) delete settings[field];
    if (field in settings && !test(settings[field])) refuse(`"${field}" must be ${expected}.`);
  }
  return settings;
}

/** The JSON beside a PNG is pxt's, or Aseprite's. */
export function readSheetSettings(text: string): { settings?: SheetSettings; atlas?: Atlas } {
  const json = parseJsonFile("The file", text);
  return isAtlas(json) ? { atlas: readAtlas(json) } : { settings: checked(json) };
}

/** Reads a `meta.json`. An error names the field that is wrong. */
export function readFolderSettings(text: string): FolderSettings {
  const settings = checked(parseJsonFile("The file", text)) as FolderSettings;
  const { star } = settings;
  if (!isJsonObject(star) || !isCodeName(star.namespace))
    refuse('"star.namespace" must be a name in code, such as sprites.castle.');
  if (!["base64", "hex"].includes((star.dataEncoding ||= "base64")))
    refuse('"star.dataEncoding" must be base64 or hex.');
  return settings;
}
