import { download } from "../../../protocol/support/page/download.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { exportEverything, type UserStores } from "../projects/everything.js";
import type { OpenProject } from "../app/open-project.js";
import { exportProject } from "../app/project-file.js";
import { explain } from "../widgets/prompts.js";

/** Saves the open project as it is on the screen, whether or not that could be stored. */
export async function saveExport({ name, host }: OpenProject): Promise<void> {
  try {
    download({ name: `${name}.makedock.json`, data: exportProject(await host.files()) });
  } catch (error) {
    await explain(english("Nothing was exported"), (error as Error).message);
  }
}

/** Saves every project and library in one file. */
export async function saveEverything(stores: UserStores, { project, host }: OpenProject): Promise<void> {
  try {
    const { text, leftOut } = await exportEverything(stores, {
      id: project.id,
      files: await host.files(),
    });
    download({ name: `Everything ${new Date().toLocaleDateString("sv")}.makedock.json`, data: text });
    if (leftOut.length > 0)
      await explain(
        english("Not everything was exported"),
        english(str`{${leftOut}, list} could not be read.`),
      );
  } catch (error) {
    await explain(english("Nothing was exported"), (error as Error).message);
  }
}
