import { readFileSync } from "node:fs";
import { openDB } from "idb";
import { expect, test, vi } from "vitest";
import { emptyBrowser } from "../../../e2e/support/memory-store.js";
import { daysLeft, listDeleted } from "./deleted-projects.js";
import { exportEverything, importEverything, readEverything } from "./everything.js";
import { nextRows } from "./project-rows.js";
import { SavedProjects } from "./saved-projects.js";

const EXAMPLE = {
  "pxt.json": '{ "name": "Sensors", "dependencies": {}, "files": ["main.ts"] }',
  "main.ts": "// one",
};

const DAY = 86_400_000;
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

async function noProjects() {
  const saved = new SavedProjects(await emptyBrowser()());
  return { saved, names: async () => (await saved.store.list()).map(({ name }) => name).sort() };
}

test("an example is copied again only once its copy has been changed, and then under another name", async () => {
  const { saved, names } = await noProjects();
  const first = await saved.fromExample(EXAMPLE);
  expect((await saved.fromExample(EXAMPLE)).id).toBe(first.id);
  await first.update(() => ({ "notes.md": "" }));
  const second = await saved.fromExample(EXAMPLE);
  expect((await saved.fromExample(EXAMPLE)).id).toBe(second.id);
  expect(await names()).toEqual(["Sensors", "Sensors 2"]);
});

test("copies of copies are numbered, and a name that cannot be used is refused", async () => {
  const { saved, names } = await noProjects();
  const original = await saved.fromExample(EXAMPLE);
  const copy = await saved.duplicate(original, "Sensors");
  await saved.duplicate(copy, "Sensors copy");
  await saved.rename(original, 'Température "<b>"');
  expect(await names()).toEqual(["Sensors copy", "Sensors copy 2", 'Température "<b>"']);
  await expect(saved.rename(original, "Sensors copy")).rejects.toThrow(
    "Another project is called Sensors copy.",
  );
  await expect(saved.rename(original, "")).rejects.toThrow("needs a name");
  await expect(saved.rename(original, "x".repeat(101))).rejects.toThrow("at most 100 characters");
});

test("imports and copies that are made at once get names of their own", async () => {
  const { saved, names } = await noProjects();
  const [original] = await Promise.all([saved.add(EXAMPLE), saved.add(EXAMPLE)]);
  await Promise.all([saved.duplicate(original, "Sensors"), saved.duplicate(original, "Sensors")]);
  expect(await names()).toEqual(["Sensors", "Sensors 2", "Sensors copy", "Sensors copy 2"]);
  expect(await original.files()).toEqual(EXAMPLE);

  const damaged = { "pxt.json": '{ "name": "Sensors", "files": 1 }' };
  expect(await (await saved.add(damaged)).files()).toEqual(damaged);
});

test("a deleted project comes back whole and once, also when its id and name have been used since", async () => {
  const { saved, names } = await noProjects();
  const project = await saved.fromExample(EXAMPLE);
  const deleted = await saved.delete(project, "Sensors");
  await Promise.all([saved.restore(deleted), saved.restore(deleted)]);
  expect([await names(), (await listDeleted()).projects]).toEqual([["Sensors"], []]);
  expect(await project.files()).toEqual(EXAMPLE);

  await saved.delete(project, "Sensors");
  await saved.store.create({ "pxt.json": '{ "name": "Sensors" }' }, { id: project.id });
  const back = await new SavedProjects(saved.store).restore((await listDeleted()).projects[0]);
  expect([await names(), (await back.files())["main.ts"]]).toEqual([["Sensors", "Sensors 2"], "// one"]);
});

test("a deleted project of format 1 is kept for 30 days, and a newer or damaged one is left alone", async () => {
  const { saved } = await noProjects();
  const kept = JSON.parse(fixture("deleted-project-v1.json"));
  await listDeleted();
  const database = await openDB("makedock-deleted");
  const put = (record) => database.put("projects", record, [record.deleted, record.id]);
  await Promise.all(
    [kept, { ...kept, id: "newer", version: 2 }, { ...kept, id: "damaged", files: null }].map(put),
  );

  const now = vi.spyOn(Date, "now").mockReturnValue(kept.deleted + 30 * DAY - 1);
  expect([await listDeleted(), daysLeft(kept)]).toEqual([{ projects: [kept], unreadable: 2 }, 1]);
  expect(await (await saved.restore(kept)).files()).toEqual(kept.files);

  await put(kept);
  now.mockReturnValue(kept.deleted + 30 * DAY);
  expect([await listDeleted(), await database.count("projects")]).toEqual([
    { projects: [], unreadable: 2 },
    2,
  ]);
  now.mockRestore();
  database.close();
});

test("no line of the list moves when a project is deleted, changed or added", () => {
  const [a, b, c, d] = ["a", "b", "c", "d"].map((id) => ({ id }));
  expect(nextRows([a, b, c], [d, c, b], [a])).toEqual([{ ...a, deleted: a }, b, c, d]);
});

test("everything is exported, and comes back once into another browser", async () => {
  const text = fixture("everything-v1.json");
  const { projects, libraries: copies } = JSON.parse(text);
  const { saved, names } = await noProjects();
  let added = [];
  const libraries = {
    add: async (some) => void (added = some),
    list: async () => [
      ...added.map((library) => ({ library })),
      { library: {}, isServed: true },
      { title: "odd" },
    ],
  };
  await importEverything({ saved, libraries }, readEverything("a.json", text));
  const open = await importEverything({ saved, libraries }, readEverything("a.json", text));
  expect([await names(), await open.files(), added]).toEqual([["Première", "Second"], projects[0], copies]);

  const exported = await exportEverything({ saved, libraries }, { id: open.id, files: projects[0] });
  expect([JSON.parse(exported.text), exported.leftOut]).toEqual([JSON.parse(text), ["odd"]]);
  expect(() => readEverything("a.json", text.replace('"version": 1', '"version": 2'))).toThrow(
    "newer MakeDock",
  );
  expect(() => readEverything("a.json", text.replace('"let b = 2\\n"', "2"))).toThrow("a.json is damaged");
});
