import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { MakeDockError } from "../../protocol/errors.js";
import { applyChanges } from "../project/store/file-changes.js";
import { MemoryProject } from "../project/store/memory-project.js";
import { SyncedProject } from "./synced-project.js";

afterEach(() => vi.useRealTimers());

/** A store and an editor, each of whose steps takes as long as `delay` says. */
function setUp(files, delay = async () => {}) {
  const store = new MemoryProject(files);
  const listener = { conflict: vi.fn(), error: vi.fn() };
  const slowStore = {
    files: () => store.files(),
    subscribe: (listener) => store.subscribe(listener),
    update: vi.fn((change) =>
      delay()
        .then(() => store.update(change))
        .then(delay),
    ),
  };
  const project = new SyncedProject(slowStore, listener);
  const editor = {
    files: { "main.ts": files["main.ts"], ...(files["art.ts"] && { "art.ts": files["art.ts"] }) },
    edit(name, text) {
      editor.files = { ...editor.files, [name]: text };
      project.noteEdit();
    },
    async read() {
      await delay();
      const read = (editor.lastRead = editor.files);
      await delay();
      return read;
    },
    async write(changes) {
      await delay();
      if (Object.keys(changes).some((name) => editor.files[name] !== editor.lastRead[name])) return false;
      editor.files = applyChanges(editor.files, changes).files;
      await delay();
      return true;
    },
  };
  project.attach(editor, files);
  return { store, slowStore, project, editor, listener };
}

test("reading the project first stores the editor's last edit, and leaves libraries alone", async () => {
  const { project, editor } = setUp({ "main.ts": "old", "pxt_modules/lib/pxt.json": "{}" });
  editor.edit("main.ts", "new");
  expect(project.hasUnstoredEdits).toBe(true);
  expect(await project.files()).toEqual({ "main.ts": "new", "pxt_modules/lib/pxt.json": "{}" });
  expect(project.hasUnstoredEdits).toBe(false);
  expect(editor.files).toEqual({ "main.ts": "new" });
  project.detach();
});

test("an edit that the store refused is reported, and stored with the next", async () => {
  const { project, editor, slowStore, listener } = setUp({ "main.ts": "old" });
  await project.sync();
  slowStore.update.mockRejectedValueOnce(new MakeDockError("storage", "The disk is full."));
  editor.edit("main.ts", "new");
  await vi.waitFor(() => expect(listener.error.mock.calls[0][0].code).toBe("storage"));
  expect(project.hasUnstoredEdits).toBe(true);
  expect(await project.files()).toEqual({ "main.ts": "new" });
  project.detach();
});

test("however the two sides' edits interleave, they end up equal and hold every line", async () => {
  const step = fc.record({
    inEditor: fc.boolean(),
    file: fc.constantFrom("main.ts", "art.ts"),
    atTop: fc.boolean(),
    pause: fc.nat(300),
  });
  const delays = fc.array(fc.nat(120), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 12 }), delays, async (steps, delays) => {
      vi.useFakeTimers();
      let turn = 0;
      const delay = () => new Promise((resolve) => setTimeout(resolve, delays[turn++ % delays.length]));
      const { store, project, editor, listener } = setUp({ "main.ts": "a\nb", "art.ts": "c\nd" }, delay);
      for (const [index, { inEditor, file, atTop, pause }] of steps.entries()) {
        const added = (text) => (atTop ? `line ${index}\n${text}` : `${text}\nline ${index}`);
        if (inEditor) editor.edit(file, added(editor.files[file]));
        else void project.update((files) => ({ [file]: added(files[file]) }));
        await vi.advanceTimersByTimeAsync(pause);
      }
      await vi.runAllTimersAsync();

      expect(editor.files).toEqual(await store.files());
      const lines = Object.values(editor.files).join("\n").split("\n");
      expect(lines).toEqual(expect.arrayContaining(steps.map((_step, index) => `line ${index}`)));
      expect(Object.keys(editor.files).length - 2).toBe(listener.conflict.mock.calls.flat(2).length);
      expect(project.hasUnstoredEdits).toBe(false);
    }),
    { numRuns: 60 },
  );
});

test("an edit that was stored, though the reply was lost, is no conflict with the next", async () => {
  const { store, slowStore, project, editor, listener } = setUp({ "main.ts": "0" });
  await project.sync();
  slowStore.update.mockImplementationOnce(async (change) => {
    await store.update(change);
    editor.edit("main.ts", "2");
    throw new Error("504 Gateway Timeout");
  });
  editor.edit("main.ts", "1");
  await expect(project.sync()).rejects.toThrow("504");
  expect([await project.files(), listener.conflict.mock.calls]).toEqual([{ "main.ts": "2" }, []]);
  project.detach();
});
