import { MemoryProject } from "makedock/project";
import { expect, test } from "vitest";
import { SavedProjects } from "./saved-projects.js";

const EXAMPLE = {
  "pxt.json": '{ "name": "Sensors", "dependencies": {}, "files": ["main.ts"] }',
  "main.ts": "// one",
};

function noProjects() {
  const projects = new Map();
  let made = 0;
  const summary = async ([id, project]) => ({
    id,
    name: JSON.parse((await project.files())["pxt.json"]).name,
  });
  const saved = new SavedProjects({
    list: () => Promise.all([...projects].map(summary)),
    get: async (id) => projects.get(id),
    delete: async (id) => void projects.delete(id),
    create: async (files, { id = `p${made++}` } = {}) =>
      projects.set(id, Object.assign(new MemoryProject(files), { id })).get(id),
  });
  return { saved, names: async () => (await saved.store.list()).map(({ name }) => name) };
}

test("an example is copied again only once its copy has been changed, and then under another name", async () => {
  const { saved, names } = noProjects();
  const first = await saved.fromExample(EXAMPLE);
  expect(await saved.fromExample(EXAMPLE)).toBe(first);
  await first.update(() => ({ "notes.md": "" }));
  const second = await saved.fromExample(EXAMPLE);
  expect(await saved.fromExample(EXAMPLE)).toBe(second);
  expect(await names()).toEqual(["Sensors", "Sensors 2"]);
});

test("copies of copies are numbered, and a name that cannot be used is refused", async () => {
  const { saved, names } = noProjects();
  const original = await saved.fromExample(EXAMPLE);
  const copy = await saved.duplicate(original, "Sensors");
  await saved.duplicate(copy, "Sensors copy");
  await saved.rename(original, 'Température "<b>"');
  expect(await names()).toEqual(['Température "<b>"', "Sensors copy", "Sensors copy 2"]);
  await expect(saved.rename(original, "Sensors copy")).rejects.toThrow(
    "Another project is called Sensors copy.",
  );
  await expect(saved.rename(original, "")).rejects.toThrow("needs a name");
  await expect(saved.rename(original, "x".repeat(101))).rejects.toThrow("at most 100 characters");
});

test("a deleted project comes back whole, also when its id has been used since", async () => {
  const { saved, names } = noProjects();
  const project = await saved.fromExample(EXAMPLE);
  await saved.delete(project, "Sensors");
  await saved.fromExample(EXAMPLE);
  await saved.restore(saved.deleted[0]);
  expect([await names(), saved.deleted]).toEqual([["Sensors 2", "Sensors"], []]);
  expect(await (await saved.store.get(project.id)).files()).toEqual(EXAMPLE);

  await saved.delete(project, "Sensors");
  await saved.store.create({ "pxt.json": '{ "name": "Other" }' }, { id: project.id });
  await saved.restore(saved.deleted[0]);
  expect(await names()).toEqual(["Sensors 2", "Other", "Sensors"]);
});
