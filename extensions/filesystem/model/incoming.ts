import { english } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import { checkFileSize } from "../../sdk/common/shared.js";
import { readPython } from "../../sdk/common/text.js";
import {
  boardName,
  checkName,
  isPython,
  LARGEST_FILE,
  MAIN,
  utf8,
  type BoardFile,
} from "../../../host-sdk/micropython/files.js";
import { readMagicComment, type Module } from "./magic-comment.js";

/** A file that is being added, and the module that it declares or almost declares. */
export interface Incoming {
  file: BoardFile;
  module?: Module;
  nearMiss?: string;
}

/**
 * A module takes its declared name. Vendors declare names with capitals, which often differ from the file's name
 * that their examples import, so there the file's name stays if it can be imported.
 */
function moduleFileName({ name }: Module, onDisk: string): string {
  const keepsName = name !== name.toLowerCase() && /^[A-Za-z_]\w*\.py$/.test(onDisk) && onDisk !== MAIN;
  return keepsName ? onDisk : `${name}.py`;
}

/**
 * A file from a disk as the board needs it: Python becomes UTF-8 with LF, under a name that MicroPython finds.
 * Any other file stays byte for byte.
 */
export function prepareFile(name: string, data: Uint8Array): Incoming {
  if (/\.mpy$/i.test(name))
    refuse(
      english(
        "This is compiled MicroPython (.mpy), which a micro:bit cannot import. Add its .py source instead.",
      ),
    );
  checkFileSize(data.length, LARGEST_FILE);
  checkName(name);
  if (!isPython(name)) return { file: { name, data } };
  const source = readPython(data);
  const comment = readMagicComment(source);
  const placedName = comment.module ? moduleFileName(comment.module, boardName(name)) : boardName(name);
  return { file: { name: placedName, data: utf8(source) }, ...comment };
}
