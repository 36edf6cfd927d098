import { expect, test } from "vitest";
import { emptyBrowser } from "../../../e2e/support/memory-store.js";
import { listDeleted } from "./deleted-projects.js";
import { SavedProjects } from "./saved-projects.js";
import { SurvivingProject } from "./surviving-project.js";

const FILES = { "pxt.json": '{ "name": "Mine" }', "main.ts": "// one" };

/** A project that is open in this tab, and has been edited here and then deleted in another. */
async function deletedElsewhere() {
  const openStore = emptyBrowser();
  const [here, there] = [new SavedProjects(await openStore()), new SavedProjects(await openStore())];
  const project = new SurvivingProject(await here.add(FILES), FILES, here, () => {});
  await project.update(() => ({ "main.ts": "// two" }));
  const deleted = await there.delete(await there.store.get(project.id), "Mine");
  await expect.poll(() => project.isDeleted).toBe(true);
  return { project, there, deleted, stored: async (id) => (await there.store.get(id)).files() };
}

test("it can still be read and edited, and keeping it stores every edit", async () => {
  const { project, stored } = await deletedElsewhere();
  expect(await project.files()).toEqual({ ...FILES, "main.ts": "// two" });
  await project.update(() => ({ a: "before" }));
  expect(project.hasUnkeptEdits).toBe(true);
  await Promise.all([project.keep(), project.update(() => ({ b: "meanwhile" })), project.keep()]);
  expect(await stored(project.id)).toEqual({ ...FILES, "main.ts": "// two", a: "before", b: "meanwhile" });
  expect([project.isDeleted, project.hasUnkeptEdits, (await listDeleted()).projects]).toEqual([
    false,
    false,
    [],
  ]);
});

test("an Undo in the other tab brings it back here too", async () => {
  const { project, there, deleted, stored } = await deletedElsewhere();
  await there.restore(deleted);
  await expect.poll(() => project.isDeleted).toBe(false);
  await project.update(() => ({ a: "after" }));
  expect((await stored(project.id)).a).toBe("after");
});

test("after edits here and an Undo there, keeping it overwrites neither", async () => {
  const { project, there, deleted, stored } = await deletedElsewhere();
  await project.update(() => ({ "main.ts": "// three" }));
  await there.restore(deleted);
  const kept = await project.keep();
  expect([(await stored(project.id))["main.ts"], (await stored(kept.id))["main.ts"]]).toEqual([
    "// two",
    "// three",
  ]);
});
