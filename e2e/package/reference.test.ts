import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readApi } from "../../scripts/reference/api.mjs";

const { entries } = readApi();
const { customElements } = JSON.parse(readFileSync("package.json", "utf8"));
const { modules } = JSON.parse(readFileSync(customElements, "utf8"));
const elements = modules.flatMap(({ declarations }) => declarations);

test("every public export has a comment, and so has each of its members", () => {
  const bare = entries.flatMap(({ items }) =>
    items.flatMap(({ name, comment, members }) => [
      ...(comment ? [] : [name]),
      // A class's own comment says how to make one.
      ...members
        .filter((member) => !member.comment && member.name !== "constructor")
        .map((member) => `${name}.${member.name}`),
    ]),
  );
  expect(bare).toEqual([]);
});

test("the reference has the exports and the types that they mention, and nothing internal", () => {
  const page = readFileSync("dist/reference.md", "utf8");
  for (const text of ["## makedock/host\n", "### ExtensionHost\n", "### VirtualShield (not exported)\n"])
    expect(page).toContain(text);
  expect(page).toMatch(/^- `readCode\(.*`: Reads the extension's own files\.$/m);
  expect(page).not.toMatch(/addProgramSource|#private/);
});

test("the manifest describes each element that an entry point defines", () => {
  expect(modules.map(({ path, exports }) => [path, exports.map(({ name }) => name).sort()])).toEqual([
    ["dist/dock.js", ["md-dock"]],
    ["dist/board.js", ["md-board"]],
    ["dist/lit.js", ["md-console", "md-extension-shell", "md-flash-button", "md-save-indicator"]],
  ]);
  const namesIn = (tag, kind) =>
    elements.find(({ tagName }) => tagName === tag)[kind].map(({ name }) => name);
  expect(namesIn("md-dock", "slots")).toEqual(["divider", ""]);
  expect(namesIn("md-dock", "events")).toContain("md-toggle");
  expect(namesIn("md-extension-shell", "attributes")).toEqual(["heading", "storage-optional"]);
  expect(namesIn("md-extension-shell", "members")).toContain("controller");
  expect(elements.flatMap(({ members }) => members).filter(({ description }) => !description)).toEqual([]);
});
