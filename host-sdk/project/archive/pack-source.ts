import { toBase64 } from "../../../protocol/formats/base64.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { looseConfig, projectName } from "../../../protocol/support/loose-config.js";
import type { ProjectFiles } from "../../host/contracts.js";
import type { Library } from "../libraries/gather.js";
import { LONGEST_IN_OLDER_PXT } from "./hex-records.js";
import { compressText } from "./lzma.js";
import { portable } from "./portable.js";
import { FORMAT_VERSION } from "./saved-project.js";

/** The header is not compressed, and its length has 16 bits. */
const LONGEST_NAME = 256;

interface MakeCodeTarget {
  id: string;
  versions: { target: string };
  appTheme: { embedUrl: string };
}

/** A project's source, compressed for pxt to put in the hex. */
export interface PackedSource {
  /** The compile options that make pxt write it into the hex. */
  forPxt: { embedMeta?: string; embedBlob?: string };
  /** The bytes that the compressed text takes. */
  length: number;
  remark?: string;
}

/**
 * A project as MakeCode keeps it in a hex. `editor` is `blocksprj`, `tsprj` or `pyprj`.
 * `runtimeVersion` is the version of MakeCode that the hex's runtime is from, if that came in another hex.
 */
export function packSource(
  project: Readonly<ProjectFiles>,
  libraries: Map<string, Library>,
  editor: string,
  { id, versions, appTheme }: MakeCodeTarget,
  runtimeVersion?: string,
): PackedSource {
  const config = looseConfig(project);
  if (config.binaryonly) {
    return {
      forPxt: {},
      length: 0,
      remark: english('The hex holds no source, since pxt.json says "binaryonly".'),
    };
  }
  const name = projectName(project);
  const { files, original } = portable(project, libraries);
  const description = JSON.stringify({
    name,
    comment: config.description,
    status: "unpublished",
    cloudId: `pxt/${id}`,
    editor,
    targetVersions: versions,
    makedock: { version: FORMAT_VERSION, original, runtimeVersion },
  });
  const text = JSON.stringify(files);
  const compressed = compressText(description + text);
  const embedMeta = JSON.stringify({
    compression: "LZMA",
    headerSize: description.length,
    textSize: text.length,
    name: name.slice(0, LONGEST_NAME),
    eURL: appTheme.embedUrl,
    eVER: versions.target,
    pxtTarget: id,
  });
  const remark =
    compressed.length > LONGEST_IN_OLDER_PXT
      ? english(
          str`The source in the hex takes over 64 KiB. MakeDock opens it, but MakeCode ${versions.target} and earlier cannot.`,
        )
      : undefined;
  return { forPxt: { embedMeta, embedBlob: toBase64(compressed) }, length: compressed.length, remark };
}
