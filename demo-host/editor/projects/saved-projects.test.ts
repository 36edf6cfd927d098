import { MemoryProject } from "makedock/project";
import { expect, test } from "vitest";
import { Shelf } from "./saved-projects.js";

const EXAMPLE = {
  "pxt.json": '{ "name": "Sensors", "dependencies": {}, "files": ["main.ts"] }',
  "main.ts": "// one",
};

function emptyShelf() {
  const projects = new Map();
  let made = 0;
  const summary = async ([id, project]) => ({
    id,
    name: JSON.parse((await project.files())["pxt.json"]).name,
  });
  const shelf = new Shelf({
    list: () => Promise.all([...projects].map(summary)),
    get: async (id) => projects.get(id),
    delete: async (id) => void projects.delete(id),
    create: async (files, { id = `p${made++}` } = {}) =>
      projects.set(id, Object.assign(new MemoryProject(files), { id })).get(id),
  });
  return { shelf, names: async () => (await shelf.store.list()).map(({ name }) => name) };
}

test("an example is copied again only once its copy has been changed, and then under another name", async () => {
  const { shelf, names } = emptyShelf();
  const first = await shelf.fromExample(EXAMPLE);
  expect(await shelf.fromExample(EXAMPLE)).toBe(first);
  await first.update(() => ({ "notes.md": "" }));
  const second = await shelf.fromExample(EXAMPLE);
  expect(await shelf.fromExample(EXAMPLE)).toBe(second);
  expect(await names()).toEqual(["Sensors", "Sensors 2"]);
});

test("copies of copies are numbered, and a name that cannot be used is refused", async () => {
  const { shelf, names } = emptyShelf();
  const original = await shelf.fromExample(EXAMPLE);
  const copy = await shelf.duplicate(original, "Sensors");
  await shelf.duplicate(copy, "Sensors copy");
  await shelf.rename(original, 'Température "<b>"');
  expect(await names()).toEqual(['Température "<b>"', "Sensors copy", "Sensors copy 2"]);
  await expect(shelf.rename(original, "Sensors copy")).rejects.toThrow(
    "Another project is called Sensors copy.",
  );
  await expect(shelf.rename(original, "")).rejects.toThrow("needs a name");
  await expect(shelf.rename(original, "x".repeat(101))).rejects.toThrow("at most 100 characters");
});

test("a deleted project comes back whole, also when its id has been used since", async () => {
  const { shelf, names } = emptyShelf();
  const project = await shelf.fromExample(EXAMPLE);
  await shelf.delete(project, "Sensors");
  await shelf.fromExample(EXAMPLE);
  await shelf.restore(shelf.deleted[0]);
  expect([await names(), shelf.deleted]).toEqual([["Sensors 2", "Sensors"], []]);
  expect(await (await shelf.store.get(project.id)).files()).toEqual(EXAMPLE);

  await shelf.delete(project, "Sensors");
  await shelf.store.create({ "pxt.json": '{ "name": "Other" }' }, { id: project.id });
  await shelf.restore(shelf.deleted[0]);
  expect(await names()).toEqual(["Sensors 2", "Other", "Sensors"]);
});
