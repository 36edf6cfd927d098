// An extension's way to the files of a MicroPython program, which are the user's own.
import type { RequestBody } from "../../../protocol/actions.js";
import type { ProgramFile, ProgramFiles } from "../../../protocol/data.js";
import { MakeDockError } from "../../../protocol/errors.js";
import { formatJsonLike, type JsonObject } from "../../../protocol/formats/json-file.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { looseConfig } from "../../../protocol/support/loose-config.js";
import { boardFilesOf, FIRMWARE_FILE, storingBoardFile } from "../../project/board-files.js";
import { isGenerated, keeperOf, languageOf } from "../../project/program.js";
import type { FileChanges, ProjectFiles } from "../contracts.js";
import { CONFIG_FILE, OWNERS_VERSION, readConfig } from "./project-config.js";

type Data = ProgramFile["data"] | undefined;

const bytesOf = (data: string | Uint8Array): Uint8Array =>
  typeof data === "string" ? new TextEncoder().encode(data) : data;

function isSame(one: Data, other: Data): boolean {
  if (one === other || one === undefined || other === undefined) return one === other;
  const [a, b] = [bytesOf(one), bytesOf(other)];
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}

/** Once an extension has put MicroPython into a project, the files stay its own, whatever else is written beside them. */
const holdsMicroPython = (project: Readonly<ProjectFiles>): boolean =>
  languageOf(project) === "micropython" || keeperOf(project) !== undefined;

/** What `extreadprogram` answers. */
export function readProgram(project: Readonly<ProjectFiles>): ProgramFiles {
  const language = languageOf(project);
  if (!holdsMicroPython(project)) return { language };
  const config = looseConfig(project);
  const files = boardFilesOf(project).map((file) =>
    isGenerated(file.name, config) ? { ...file, generated: true } : file,
  );
  return { language, files, firmware: project[FIRMWARE_FILE] };
}

/**
 * The changes that carry out a write.
 * @throws a `MakeDockError`, and so changes nothing, if any part of it cannot be done.
 */
export function planProgramWrite(
  project: Readonly<ProjectFiles>,
  { files, firmware }: RequestBody<"extwriteprogram">,
  extension: string,
): FileChanges {
  const stored = readProgram(project).files;
  if (!stored) throw new MakeDockError("unsupported", english("This project's program is not MicroPython."));
  const changes = files.map(({ name, data, expected }) => {
    const present = stored.find((file) => file.name === name);
    if (present?.generated)
      throw new MakeDockError("denied", english(str`${name} is written by another extension.`));
    if (!isSame(present?.data, expected) && !isSame(present?.data, data)) {
      throw new MakeDockError("conflict", english(str`${name} has changed since the extension read it.`));
    }
    return storingBoardFile(project, name, data);
  });
  const all = Object.fromEntries(changes.flatMap((one) => Object.entries(one)));
  if (firmware !== undefined) all[FIRMWARE_FILE] = firmware || null;
  return CONFIG_FILE in project ? { ...all, [CONFIG_FILE]: listing(project, all, extension) } : all;
}

/** A project's folder holds only what its pxt.json lists. */
function listing(project: Readonly<ProjectFiles>, changes: FileChanges, extension: string): string {
  const { text, json, files } = readConfig(project);
  const written = Object.keys(changes).filter((name) => changes[name] !== null);
  const listed = [...new Set([...files.filter((name) => changes[String(name)] !== null), ...written])];
  // Without its main.py, nothing else would show that the project is MicroPython, or where that was begun.
  const beginsHere = !keeperOf(project) && (!("main.py" in project) || changes["main.py"] === null);
  if (!beginsHere && listed.join("/") === files.join("/")) return text;
  const record = {
    version: OWNERS_VERSION,
    owners: {},
    ...(json.makedock as JsonObject),
    micropython: extension,
  };
  return formatJsonLike(text, { ...json, files: listed, ...(beginsHere && { makedock: record }) });
}
