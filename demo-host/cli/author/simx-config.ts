import { join } from "node:path";
import { looseJson } from "../../../protocol/support/loose-config.js";
import { USUAL_AUTHOR_URL } from "../dev/settings.js";
import { readTextIfAny } from "../files.js";

/** Stands in a new simulator extension's channel, until its author has a repository. */
export const PLACEHOLDER_OWNER = "your-name";

/** What a simulator extension says of itself under `simx` in its pxt.json. MakeCode does not read it. */
export interface SimxConfig {
  channel: string;
  aspectRatio?: number;
}

/**
 * Undefined for a package that is no simulator extension.
 * @throws if its page could never be opened.
 */
export async function simxIn(folder: string): Promise<SimxConfig | undefined> {
  const path = join(folder, "pxt.json");
  const { simx, files } = looseJson(await readTextIfAny(path)) ?? {};
  if (simx === undefined) return undefined;
  const { channel, aspectRatio } = Object(simx) as Record<string, unknown>;
  if (typeof channel !== "string" || !/^[\w.-]+\/[\w.-]+$/.test(channel))
    throw new Error(`${path}: simx.channel must be the repository's name on GitHub, as OWNER/REPOSITORY.`);
  if (aspectRatio !== undefined && !(typeof aspectRatio === "number" && aspectRatio > 0))
    throw new Error(`${path}: simx.aspectRatio must be a number above 0: the width divided by the height.`);
  const sources = await Promise.all([files].flat().map((name) => readTextIfAny(join(folder, String(name)))));
  if (!sources.some((text) => text?.includes(channel)))
    throw new Error(
      `${path}: simx.channel is "${channel}", but none of the library's files has that channel.`,
    );
  return { channel, aspectRatio };
}

/** The entry under `packages.approvedRepoLib` in MakeCode's targetconfig.json. */
export function targetConfigEntry({ channel, aspectRatio }: SimxConfig): string {
  return `"${channel}": ${JSON.stringify({ simx: { sha: "COMMIT OF THE BRANCH gh-pages", devUrl: USUAL_AUTHOR_URL, aspectRatio } }, null, 2)}`;
}
