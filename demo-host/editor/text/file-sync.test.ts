import { ChangeSet, Text } from "@codemirror/state";
import fc from "fast-check";
import { MemoryProject } from "makedock/project";
import { expect, test } from "vitest";
import { FileSync } from "./file-sync.js";

function openTab(project) {
  const tab = { doc: Text.of(["start"]) };
  tab.file = new FileSync(project, "main.ts", "start", (changes) => (tab.doc = changes.apply(tab.doc)));
  tab.type = (place, insert) => {
    const changes = ChangeSet.of({ from: place % (tab.doc.length + 1), insert }, tab.doc.length);
    tab.doc = changes.apply(tab.doc);
    tab.file.edit(changes);
  };
  return tab;
}

test("two tabs end with one text that holds all that either typed", async () => {
  const step = fc.record({
    tab: fc.nat(1),
    place: fc.nat(),
    then: fc.constantFrom("nothing", "start", "finish"),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 20 }), async (steps) => {
      const project = new MemoryProject({ "main.ts": "start" });
      const tabs = [openTab(project), openTab(project)];
      for (const [index, { tab, place, then }] of steps.entries()) {
        tabs[tab].type(place, String.fromCharCode(65 + index));
        const saving = then !== "nothing" && tabs[tab].file.sync();
        if (then === "finish") await saving;
      }
      for (const tab of [...tabs, ...tabs]) await tab.file.sync();
      const stored = (await project.files())["main.ts"];
      expect(tabs.map(({ doc }) => doc.toString())).toEqual([stored, stored]);
      expect(stored).toHaveLength(5 + steps.length);
    }),
  );
});
