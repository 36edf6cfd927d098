// What is built is what is on the screen: the real client, host and manager's model, without a browser.
import { readFileSync } from "node:fs";
import { Autosave } from "makedock/autosave";
import { testEditor } from "makedock/testing";
import { describe, expect, test, vi } from "vitest";
import { filesFormat } from "../../extensions/filesystem/model/files-format.js";
import { ProgramSync } from "../../extensions/filesystem/model/program-sync.js";
import { textOf, utf8, withFiles } from "../../host-sdk/micropython/files.js";

const format = {
  name: "test/speed",
  version: 1,
  initial: () => 0,
  read: (data) => data,
  write: (speed) => ({ data: speed, code: `let speed = ${speed}`, py: `speed = ${speed}` }),
};
const builder = { build: async (files) => JSON.stringify(files) };
const built = ({ flashes }) => JSON.parse(flashes.at(-1).hex);

/** From now on the store works out each change, and then refuses it, as a full one does. */
function fillStorage(project) {
  return vi.spyOn(project, "update").mockImplementation(async (change) => {
    change(await project.files());
    throw new Error("The browser's storage is full.");
  });
}

describe("a flash", () => {
  test("has an edit that autosave has not written yet, even if the store is full", async () => {
    const host = await testEditor({ name: "speed", files: { "main.ts": "go(speed)" }, builder });
    const saved = await Autosave.open(host.editor, format);
    saved.update(1);
    await host.editor.flash();
    expect(built(host)["speed.ts"]).toBe("let speed = 1");
    expect(built(host)).not.toHaveProperty(["speed.py"]);

    const full = fillStorage(host.project);
    saved.update(2);
    await host.editor.flash();
    expect([built(host)["speed.ts"], saved.status.kind]).toEqual(["let speed = 2", "failed"]);
    full.mockRestore();
    await saved.flush();
  });

  test("is refused while a page holds edits that it cannot store", async () => {
    const host = await testEditor({ name: "speed", builder });
    host.editor.beforeBuild(async () => false);
    await expect(host.editor.flash()).rejects.toThrow('"speed" has changes that are not saved');
    expect(host.flashes).toEqual([]);
  });

  test("of a MicroPython project has the modules that extensions write", async () => {
    const host = await testEditor({ name: "speed", files: { "main.py": "import speed" }, builder });
    (await Autosave.open(host.editor, format)).update(3);
    await host.editor.flash();
    expect(built(host)).toMatchObject({ "main.py": "import speed", "speed.py": "speed = 3" });
    await expect(
      host.editor.writeProgram({ files: [{ name: "speed.py", data: "", expected: "speed = 3" }] }),
    ).rejects.toMatchObject({ code: "denied" });
  });
});

describe("the manager's files", () => {
  const LINES = "a = 1\nb = 2\nc = 3\n";
  const texts = (sync) => Object.fromEntries(sync.files.map((file) => [file.name, textOf(file)]));
  const type = (sync, name, text) => sync.update(withFiles(sync.files, [{ name, data: utf8(text) }]));

  async function managing(files, options = {}) {
    const host = await testEditor({ name: "filesystem", files, ...options });
    if (!("pxt.json" in files) && options.bare) await host.project.update(() => ({ "pxt.json": null }));
    const sync = await ProgramSync.open(host.editor);
    sync?.follow();
    return { ...host, sync };
  }

  test("are the project's, both ways, in a project without a pxt.json", async () => {
    const { sync, project } = await managing({ "main.py": LINES }, { bare: true });
    await project.update(() => ({ "lib.py": "theirs" }));
    await expect.poll(() => texts(sync)).toEqual({ "main.py": LINES, "lib.py": "theirs" });
    type(sync, "words.txt", "mine");
    sync.update(sync.files.filter(({ name }) => name !== "lib.py"));
    expect(await sync.flush()).toBe(true);
    expect(await project.files()).toEqual({ "main.py": LINES, "words.txt": "mine" });
  });

  test("join edits to different lines, and keep both of one line", async () => {
    const { sync, project } = await managing({ "main.py": LINES });
    const conflicts = [];
    sync.on("conflict", (copies) => conflicts.push(...copies.map(({ name }) => name)));
    type(sync, "main.py", LINES.replace("1", "10"));
    await project.update(() => ({ "main.py": LINES.replace("3", "30") }));
    await sync.flush();
    expect((await project.files())["main.py"]).toBe("a = 10\nb = 2\nc = 30\n");

    type(sync, "main.py", "mine");
    await project.update(() => ({ "main.py": "theirs" }));
    await sync.flush();
    expect(await project.files()).toMatchObject({ "main.py": "mine", "main_other.py": "theirs" });
    expect(conflicts).toEqual(["main_other.py"]);
  });

  test("of a released project move into it whole, the binary ones too", async () => {
    const json = readFileSync("extensions/filesystem/model/fixtures/files-v1.json", "utf8");
    const own = filesFormat.read(JSON.parse(json).data);
    const { sync, project, editor } = await managing({ "filesystem.json": json, "main.ts": "// Python" });
    expect(await sync.adopt(own)).toEqual(own);
    const files = await project.files();
    expect(files).toMatchObject({ "main.py": 'print("é")\n', "empty.py": "", "logo.bin.base64": "AP8Q" });
    expect(JSON.parse(files["pxt.json"]).files).toEqual(
      expect.arrayContaining(["main.py", "empty.py", "logo.bin.base64"]),
    );
    expect(new Set((await ProgramSync.open(editor)).files)).toEqual(new Set(own));
  });

  test("do not replace an editor's own main.py as they move in", async () => {
    const { sync } = await managing({ "main.py": "the editor's" });
    await sync.adopt([{ name: "main.py", data: utf8("stale") }]);
    expect(texts(sync)).toEqual({ "main.py": "the editor's", "main_old.py": "stale" });
  });

  test("stay where they are if the user does not allow the move", async () => {
    const { sync, project } = await managing({ "main.py": "1" }, { askPermission: () => false });
    expect(await sync.adopt([{ name: "lib.py", data: utf8("2") }])).toBeUndefined();
    expect(await project.files()).not.toHaveProperty(["lib.py"]);
  });

  test.each([
    ["in MakeCode", { "main.py": "1" }, { imitatesMakeCode: true }],
    ["where writing is denied", { "main.py": "1" }, { permissions: { writeProgram: "deny" } }],
    ["beside a MakeCode program", { "main.py": "1", "main.ts": "show()" }, {}],
  ])("are not the project's %s", async (_name, files, options) => {
    expect((await managing(files, options)).sync).toBeUndefined();
  });
});

describe("a write that was stored, though its reply was lost, is no conflict with the next edit", () => {
  const loseNextReply = (project) => {
    const update = project.update.bind(project);
    vi.spyOn(project, "update").mockImplementationOnce(async (change) => {
      await update(change);
      throw new Error("504 Gateway Timeout");
    });
  };

  test.each([false, true])("of an extension's data (as MakeCode: %s)", async (imitatesMakeCode) => {
    const { editor, project } = await testEditor({ name: "speed", imitatesMakeCode });
    const saved = await Autosave.open(editor, format);
    const kinds = new Set();
    saved.subscribe(() => kinds.add(saved.status.kind));
    loseNextReply(project);
    saved.update(1);
    const first = saved.flush();
    saved.update(2);
    await first;
    expect([await saved.flush(), (await project.files())["speed.ts"]]).toEqual([true, "let speed = 2"]);
    expect(kinds).not.toContain("conflict");
  });

  test("of a Python file", async () => {
    const { editor, project } = await testEditor({ name: "filesystem", files: { "main.py": "x = 0" } });
    const sync = await ProgramSync.open(editor);
    const type = (text) => sync.update([{ name: "main.py", data: utf8(text) }]);
    loseNextReply(project);
    type("x = 1");
    expect(await sync.flush()).toBe(false);
    type("x = 2");
    expect(await sync.flush()).toBe(true);
    expect(sync.files.map((file) => [file.name, textOf(file)])).toEqual([["main.py", "x = 2"]]);
  });
});
