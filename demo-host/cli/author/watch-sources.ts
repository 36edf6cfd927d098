import { existsSync, readdirSync, watch } from "node:fs";
import { join } from "node:path";
import { Queue } from "../../../protocol/support/queue.js";

/** The names in an extension's folder that are not part of its source. */
export const IGNORED = /^\.|^(node_modules|dist|vendor)$|~$/;
/** Editors save in several steps. */
const SETTLE_MS = 30;

/** Runs `build` now, and after every save in the folder, one run at a time. */
export async function watchSources(folder: string, build: () => Promise<void>): Promise<void> {
  const builds = new Queue();
  const first = builds.run(build);
  let timer: NodeJS.Timeout;
  watchTree(folder, new Set(), () => {
    clearTimeout(timer);
    timer = setTimeout(() => void builds.run(build), SETTLE_MS);
  });
  await first;
}

/** Each folder is watched by itself, since a recursive watch would take in node_modules. */
function watchTree(folder: string, watched: Set<string>, onChange: () => void): void {
  if (watched.has(folder) || !existsSync(folder)) return;
  watched.add(folder);
  const watchChildren = (): void => {
    if (!existsSync(folder)) return void watched.delete(folder);
    const children = readdirSync(folder, { withFileTypes: true }).filter(
      (entry) => entry.isDirectory() && !IGNORED.test(entry.name),
    );
    for (const { name } of children) watchTree(join(folder, name), watched, onChange);
  };
  watch(folder, (_event, name) => {
    if (name && IGNORED.test(name)) return;
    watchChildren();
    onChange();
  }).on("error", () => watched.delete(folder));
  watchChildren();
}
