// This needs the detector of encodings, so import it only from code that loads on first use.
import { english, str } from "../support/localize/english.js";
import { refuse } from "../support/refuse.js";
import { exactText } from "./exact-text.js";
import { withoutByteOrderMark } from "./json-file.js";
import { decodeText } from "./text-encoding.js";

/** Python's names for code pages that browsers know by others. */
const LABELS: Record<string, string> = { cp932: "shift_jis", cp936: "gbk", cp949: "euc-kr" };

/** The encoding that a comment names, as PEP 263 has it, unless `decodeText` reads that one. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 500)).replaceAll("\r", "");
  const [, written] = /^(?:(?:#.*)?\n)?#.*?coding[:=][ \t]*([\w.-]+)/.exec(start) ?? [];
  const name = written?.toLowerCase().replaceAll("_", "-");
  return name && !/^utf|1252|latin-?1$|8859-1$|ascii/.test(name) ? name : undefined;
}

function decode(bytes: Uint8Array): string {
  const declared = declaredEncoding(bytes);
  // We store every file as UTF-8 and keep its comment, so one that comes back from a board declares what it no longer is.
  if (!declared || exactText(bytes) !== undefined) return withoutByteOrderMark(decodeText(bytes));
  try {
    return new TextDecoder(LABELS[declared] ?? declared, { fatal: true }).decode(bytes);
  } catch {
    return refuse(english(str`It cannot be read as ${declared}, which it declares. Save it as UTF-8.`));
  }
}

/**
 * The text of a Python file from a user's disk, in whatever encoding it has or declares, with LF between its lines.
 * @throws a `MakeDockError` that names the cause.
 */
export function readPython(bytes: Uint8Array): string {
  const source = decode(bytes).replace(/\r\n?/g, "\n");
  return source.includes("\0") ? refuse(english("This is binary data, not Python source.")) : source;
}
