import { MakeDockError } from "../../../protocol/errors.js";
import { isJsonObject, parseJsonFile } from "../../../protocol/formats/json-file.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { projectInFolder } from "./project-in-folder.js";
import { projectInHex } from "./project-in-hex.js";
import { pythonProjectIn } from "./python-project.js";
import { savedProject } from "./saved-project.js";
import { aboutFile, listFiles, projectFolderIn, textOf, type Listing } from "./listing.js";

/** The first byte of LZMA with its usual settings. */
const LZMA_START = 0x5d;

/**
 * The project in what a user has picked or dropped, given by path: one hex, `.mkcd` or zip, or the files of a folder.
 * A single file is known by its contents, whatever its name.
 * @example const files = await projectInFiles({ [file.name]: file });
 * @throws a `MakeDockError` that names the file and says what is wrong with it.
 */
export async function projectInFiles(files: Readonly<Record<string, Blob>>): Promise<ProjectFiles> {
  const listing = listFiles(files);
  const [path = ""] = listing.keys();
  if (listing.size !== 1 || /(^|\/)(pxt\.json|main\.py)$/i.test(path)) return projectInListing(listing);
  return aboutFile(path, async () => projectInFile(await listing.get(path)!()));
}

async function projectInFile(bytes: Uint8Array, isInZip = false): Promise<ProjectFiles> {
  if (bytes.length === 0) refuse(english("The file is empty."));
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && !isInZip) {
    const { listZip } = await import("./zip.js");
    return projectInListing(listZip(bytes));
  }
  if (bytes[0] === LZMA_START && bytes[1] === 0) return projectInMkcd(await decompressed(bytes));
  const first = (await textOf(bytes.subarray(0, 1024))).trimStart()[0];
  if (first === ":") return projectInHex(bytes);
  if (first === "{") return projectInMkcd(await textOf(bytes));
  refuse(english("This is not a hex, a .mkcd file or a zip."));
}

async function decompressed(bytes: Uint8Array): Promise<string> {
  const { decompressText } = await import("./lzma.js");
  try {
    return decompressText(bytes);
  } catch (cause) {
    if (cause instanceof MakeDockError) throw cause;
    refuse(english("The file is damaged: it cannot be unpacked."), { cause });
  }
}

function projectInMkcd(json: string): ProjectFiles {
  const { meta, source } = parseJsonFile(english("The project"), json);
  if (typeof source !== "string") refuse(english("This is not a MakeCode project."));
  return savedProject(isJsonObject(meta) ? meta : {}, source);
}

/** Without a pxt.json, a folder or a zip may still hold a MicroPython program, or one saved project. */
async function projectInListing(listing: Listing): Promise<ProjectFiles> {
  const folder = projectFolderIn(listing);
  if (folder) return projectInFolder(folder);
  const python = await pythonProjectIn(listing);
  if (python) return python;
  const saved = [...listing.keys()].filter((path) => /(^|\/)[^./][^/]*\.(hex|mkcd)$/i.test(path));
  if (saved.length === 1) return projectInFile(await listing.get(saved[0]!)!(), true);
  refuse(
    saved.length > 1
      ? english(str`There are ${saved.length} saved projects here, such as ${saved[0]}. Open one at a time.`)
      : english("There is no pxt.json here, so this is not a MakeCode project."),
  );
}
