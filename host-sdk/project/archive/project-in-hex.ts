import { MakeDockError } from "../../../protocol/errors.js";
import { readHex } from "../../../protocol/formats/hex.js";
import {
  isJsonObject,
  parseJsonFile,
  withoutByteOrderMark,
  type JsonObject,
} from "../../../protocol/formats/json-file.js";
import { checkFileSize, LIMITS } from "../../../protocol/limits.js";
import { english } from "../../../protocol/support/localize/english.js";
import { looseJson } from "../../../protocol/support/loose-config.js";
import { refuse } from "../../../protocol/support/refuse.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { gatherLibraries, withinLimit } from "../libraries/gather.js";
import { PACKED_FILE } from "../libraries/packed.js";
import { isRemote } from "../libraries/reference.js";
import { damaged, findSource, type StoredSource } from "./hex-records.js";
import { RUNTIME_FILE } from "./own-files.js";
import { textOf } from "./listing.js";
import { savedProject } from "./saved-project.js";

const PXT_PROGRAM_HEADER = "\x70\x8e\x3b\x92\xc6\x15\xa8\x41";

/**
 * The files of the project inside a MakeCode hex. Its libraries are in the file `_packaged-extensions.json`, or with
 * `pxtModules` under `pxt_modules/`. The compiler finds them in both places. If the hex has a native runtime of its own, that
 * is in `_runtime.json`.
 * @throws a `MakeDockError` that says what the file is instead.
 */
export async function projectInHex(
  hex: string | Uint8Array,
  { pxtModules = false }: { pxtModules?: boolean } = {},
): Promise<ProjectFiles> {
  // Bytes may be UTF-16.
  checkFileSize(typeof hex === "string" ? hex.length : hex.length / 2, LIMITS.hexBytes);
  const text = typeof hex === "string" ? withoutByteOrderMark(hex) : await textOf(hex);
  const source = findSource(text) ?? explainAbsence(text);
  const [description, json] = await unpack(source);
  const files = savedProject(description, json);
  const { runtimeInHex } = await import("./runtime-in-hex.js");
  const { runtimeVersion } = isJsonObject(description.makedock) ? description.makedock : {};
  const runtime = runtimeInHex(text, files, String(runtimeVersion ?? description.eVER));
  if (runtime) files[RUNTIME_FILE] = runtime;
  return pxtModules ? withLibrariesInFolders(files) : files;
}

async function unpack({ header, text }: StoredSource): Promise<[description: JsonObject, source: string]> {
  const { decodeEitherUtf8, decompressText } = await import("./lzma.js");
  try {
    const outer = parseJsonFile("Its header", decodeEitherUtf8(header));
    if (outer.compression && outer.compression !== "LZMA") throw new Error("Its compression is not LZMA.");
    const whole = outer.compression ? decompressText(text) : decodeEitherUtf8(text);
    const length = Number(outer.headerSize ?? outer.metaSize ?? 0);
    const inner = length > 0 ? parseJsonFile("Its description", whole.slice(0, length)) : {};
    return [{ ...outer, ...inner }, whole.slice(length)];
  } catch (cause) {
    if (cause instanceof MakeDockError && cause.code === "limit") throw cause;
    return damaged(english("it cannot be unpacked."), cause);
  }
}

function explainAbsence(hex: string): never {
  const contents = readHex(hex).flatMap(({ records }) =>
    records.map(({ data }) => String.fromCharCode(...data)),
  );
  const program = contents.join("");
  if (/micropython/i.test(program)) {
    refuse(
      english(
        "This is a MicroPython hex, not a MakeCode project. The Python extension and makedock fs open its files.",
      ),
    );
  }
  return refuse(
    program.includes(PXT_PROGRAM_HEADER)
      ? english("This hex was built by MakeCode without its source, so it can be flashed but not opened.")
      : english("This hex holds a program but no MakeCode project, so it can be flashed but not opened."),
  );
}

async function withLibrariesInFolders(project: ProjectFiles): Promise<ProjectFiles> {
  const gathered = await gatherLibraries(project);
  const files = { ...project };
  // A packed file that cannot be read is kept as it is.
  if (looseJson(files[PACKED_FILE])) delete files[PACKED_FILE];
  for (const [name, { files: own, versions }] of withinLimit(gathered)) {
    if (!versions.some(isRemote)) continue;
    for (const [file, text] of Object.entries(own)) files[`pxt_modules/${name}/${file}`] = text;
  }
  return files;
}
