import { rmSync } from "node:fs";
import { join } from "node:path";
import { buildPage } from "../author/page-build.js";
import { PLACEHOLDER_OWNER, simxIn, targetConfigEntry } from "../author/simx-config.js";
import { readPathAndOptions } from "../command.js";
import { writeFiles } from "../files.js";

/** What `makedock bundle --help` prints. */
export const help = `Usage: makedock bundle DIR

Builds the extension in DIR, as "makedock dev DIR" does, and writes the static page to DIR/dist.
What was in DIR/dist is replaced. For a simulator extension, it also prints the entry that MakeCode's
targetconfig.json needs.`;

/** Builds an extension's static page into its `dist/`. */
export async function run(args: string[]): Promise<void> {
  const [folder] = readPathAndOptions(args, "bundle takes one folder.", {});
  const simx = await simxIn(folder);
  const dist = join(folder, "dist");
  const files = Array.from(await buildPage(folder, "production"), ([path, read]) => [path, read()] as const);
  rmSync(dist, { recursive: true, force: true });
  await writeFiles(dist, files);
  console.log(`Wrote ${files.length} files to ${dist}.`);
  if (!simx) return;
  const entry = targetConfigEntry(simx);
  console.log(`\nMakeCode needs this under packages.approvedRepoLib in its targetconfig.json:\n\n${entry}`);
  if (simx.channel.startsWith(`${PLACEHOLDER_OWNER}/`))
    console.log(
      "\nFirst put your repository's name in place of the channel, in pxt.json and in the library.",
    );
}
