import { Autosave } from "makedock/autosave";
import { testEditor } from "makedock/testing";
import { expect, test } from "vitest";

const format = {
  name: "acme/speed",
  version: 1,
  initial: () => 0,
  read: (data) => data,
  write: (data) => ({ data, code: `let speed = ${data}` }),
};
const stored = (data, version = 1) => JSON.stringify({ format: format.name, version, data });

async function open(json, options = {}) {
  const { editor, project, setVisible } = await testEditor({
    name: "robot",
    files: { "robot.json": json },
    ...options,
  });
  return {
    saved: await Autosave.open(editor, format),
    setVisible,
    storeElsewhere: (data) => project.update(() => ({ "robot.json": stored(data) })),
    json: async () => (await project.files())["robot.json"],
  };
}

test.each([false, true])(
  "it loads, saves when hidden and follows changes (as MakeCode: %s)",
  async (imitatesMakeCode) => {
    const { saved, setVisible, storeElsewhere, json } = await open(stored(1), { imitatesMakeCode });
    expect(saved.state).toBe(1);
    saved.update(2);
    await setVisible(false);
    await expect.poll(json).toBe(stored(2));
    await storeElsewhere(3);
    await setVisible(true);
    await expect.poll(() => saved.state).toBe(3);
  },
);

test.each([
  ["mine", 2],
  ["stored", 3],
])("a conflict ends by keeping %s", async (keep, kept) => {
  const { saved, storeElsewhere, json } = await open(stored(1));
  saved.update(2);
  await storeElsewhere(3);
  await expect.poll(() => saved.status.kind).toBe("conflict");
  expect(await saved.flush()).toBe(false);
  saved.resolveConflict(keep);
  expect([await saved.flush(), saved.state, await json()]).toEqual([true, kept, stored(kept)]);
});

test("the same edit on both sides is no conflict, and newer data is never overwritten", async () => {
  const { saved, storeElsewhere } = await open(stored(1));
  const kinds = new Set();
  saved.subscribe(() => kinds.add(saved.status.kind));
  saved.update(2);
  await storeElsewhere(2);
  await expect.poll(() => [...kinds]).toEqual(["saving", "saved"]);

  const newer = await open(stored(1, 2));
  newer.saved.update(5);
  expect([await newer.saved.flush(), await newer.json()]).toEqual([false, stored(1, 2)]);
});
