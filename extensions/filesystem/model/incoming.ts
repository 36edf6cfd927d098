import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import { checkFileSize, withoutByteOrderMark } from "../../sdk/common/shared.js";
import { decodeText } from "../../sdk/common/text.js";
import {
  boardName,
  checkName,
  isPython,
  LARGEST_FILE,
  MAIN,
  textOf,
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

/** Python's names for code pages that browsers know by others. */
const LABELS: Record<string, string> = { cp932: "shift_jis", cp936: "gbk", cp949: "euc-kr" };

/** The encoding that a comment names, as PEP 263 has it, unless `decodeText` reads that one. */
function declaredEncoding(data: Uint8Array): string | undefined {
  const start = String.fromCharCode(...data.subarray(0, 500)).replaceAll("\r", "");
  const name = /^(?:#.*\n)?#.*?coding[:=][ \t]*([\w.-]+)/.exec(start)?.[1]?.toLowerCase();
  return name && !/^utf|1252|latin-?1$|8859-1$|ascii/.test(name) ? name : undefined;
}

function decodePython(data: Uint8Array): string {
  // A file that has been on a board is UTF-8, though it still has its old comment.
  const asOnBoard = textOf({ name: "", data });
  if (asOnBoard !== undefined) return withoutByteOrderMark(asOnBoard);
  const declared = declaredEncoding(data);
  if (!declared) return decodeText(data);
  try {
    return new TextDecoder(LABELS[declared] ?? declared, { fatal: true }).decode(data);
  } catch (cause) {
    refuse(english(str`It cannot be read as ${declared}, which it declares. Save it as UTF-8.`), { cause });
  }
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
  const source = decodePython(data).replace(/\r\n?/g, "\n");
  if (source.includes("\0")) refuse(english("This is binary data, not Python source."));
  const comment = readMagicComment(source);
  return {
    file: {
      name: comment.module ? moduleFileName(comment.module, boardName(name)) : boardName(name),
      data: utf8(source),
    },
    ...comment,
  };
}

/** The module that a file declares itself to be. `main.py` is never one. */
