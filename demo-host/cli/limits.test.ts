import { truncateSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { makedockHere } from "../../e2e/support/command-here.js";
import { scratchFolder } from "../../e2e/support/command.js";
import { micropythonHex } from "../../e2e/support/boards.js";

const HUGE = ["huge.hex", "python/main.py", "project/main.ts", "art/a.png"];
const { path, remove } = scratchFolder({
  ...Object.fromEntries(HUGE.map((name) => [name, ""])),
  "project/pxt.json": { dependencies: {}, files: ["main.ts"] },
  "pxt.json": { dependencies: {}, files: [], palette: ["#000000", "#ffffff"] },
  "art/meta.json": { star: { namespace: "art", mimeType: "image/x-mkcd-f4" } },
  "v1.hex": micropythonHex(),
});
afterAll(remove);
// These take no room on the disk. Node cannot read a file of this size whole, so a command that tried would say so.
for (const name of HUGE) truncateSync(join(path, name), 2 ** 31);

test.each([
  ["run huge.hex", "huge.hex: The file is larger than 8 MiB."],
  ["extract huge.hex out", "huge.hex: The file is larger than 8 MiB."],
  ["fs ls huge.hex", "huge.hex: The file is larger than 8 MiB."],
  ["fs pack python -o out.hex --firmware v1.hex", "main.py: The file is larger than 1 MiB."],
  ["build project -o out.hex", "main.ts: The file is larger than 64 MiB."],
  ["check project", "main.ts: The file is larger than 64 MiB."],
  ["buildsprites art", "a.png: The file is larger than 130 MiB."],
])("%s is refused from the file's size", async (line, message) => {
  expect(await makedockHere(line.split(" "), path)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});
