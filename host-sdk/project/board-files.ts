// A MicroPython program's files, as the board has them and as the project keeps them. A project holds only text.
import type { ProgramFile } from "../../protocol/data.js";
import { fromBase64, toBase64 } from "../../protocol/formats/base64.js";
import { exactText } from "../../protocol/formats/exact-text.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { looseConfig } from "../../protocol/support/loose-config.js";
import { refuse } from "../../protocol/support/refuse.js";
import type { FileChanges, ProjectFiles } from "../host/contracts.js";
import { ENCODED, isForTheBoard } from "./program.js";

/** Where a project keeps the MicroPython that its hex came with. */
export const FIRMWARE_FILE = "_firmware.json";

/** @throws a `MakeDockError` if a file in Base64 is damaged. */
export function boardFilesOf(project: Readonly<ProjectFiles>): ProgramFile[] {
  const config = looseConfig(project);
  return Object.entries(project)
    .filter(([name]) => isForTheBoard(name, config))
    .map(([name, text]) => {
      if (!name.endsWith(ENCODED)) return { name, data: text };
      const data = fromBase64(text) ?? refuse(english(str`${name} is damaged: it is not Base64.`));
      return { name: name.slice(0, -ENCODED.length), data };
    });
}

/** The changes to a project that store one of the board's files, or without `data` delete it. */
export function storingBoardFile(
  project: Readonly<ProjectFiles>,
  name: string,
  data: ProgramFile["data"] | undefined,
): FileChanges {
  const mayBePlain = !name.endsWith(ENCODED) && isForTheBoard(name, looseConfig(project));
  const text = data instanceof Uint8Array ? exactText(data) : data;
  const isPlain = mayBePlain && text !== undefined;
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  return {
    ...(mayBePlain && { [name]: isPlain ? text : null }),
    [name + ENCODED]: bytes && !isPlain ? toBase64(bytes) : null,
  };
}
