import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { scratchFolder } from "../support/command.js";
import { serve } from "../support/server.js";
import { legendOf } from "../support/browser/extensions.js";
import { serveEditor, test } from "../support/browser/makecode-editor.js";
import { openEditor } from "../support/browser/makecode-hexes.js";
import { packInto, run } from "../support/browser/packed.js";
import { CONFIG, expect } from "../support/browser/test.js";

const WALK_THROUGH = /^## Walk-through[^]*?(?=^## )/m.exec(readFileSync("docs/embedding.md", "utf8"))[0];
/** A paragraph that starts with a file's name is followed by that file. */
const FILES = Object.fromEntries(
  Array.from(WALK_THROUGH.matchAll(/^`([\w/]+\.\w+)`[^]*?^```\w+\n([^]*?)^```/gm), ([, name, text]) => [
    name,
    text,
  ]),
);
const COMMANDS = [...WALK_THROUGH.matchAll(/^```sh\n([^]*?)\n```/gm)].flatMap(([, lines]) =>
  lines.split("\n"),
);

/** A board's build leaves out the function with that shim. */
const PROGRAM = `let series = "flashed"
//% shim=TD_NOOP
function rename() { series = "simulated" }
rename()
basic.forever(() => {
    serial.writeValue(series, 42)
    basic.pause(100)
})
`;

async function hexFromMakeCode(context) {
  const [page, server] = [await context.newPage(), await serveEditor()];
  try {
    const editor = await openEditor(page, server);
    await editor.create({ "pxt.json": CONFIG, "main.ts": PROGRAM });
    return (await editor.save()).hex;
  } finally {
    await page.close();
    server.close();
  }
}

async function followWalkThrough(folder) {
  await packInto(folder);
  for (const command of COMMANDS) await run(command, folder);
  const tsc = resolve("node_modules/typescript/bin/tsc");
  await run(
    `node "${tsc}" src/main.tsx --strict --noEmit --skipLibCheck --jsx react-jsx --module preserve --target es2022`,
    folder,
  );
}

test("the walk-through's app opens MakeCode's hex, simulates it, flashes it and charts both @long", async ({
  page,
  context,
}) => {
  test.slow();
  const app = scratchFolder(FILES);
  const base = /--base (\S+)/.exec(WALK_THROUGH)[1];
  let site;
  try {
    const [hex] = await Promise.all([hexFromMakeCode(context), followWalkThrough(app.path)]);
    site = await serve([[base, join(app.path, "dist")]]);
    const failures = [];
    page.on("console", (message) => message.type() === "error" && failures.push(message.text()));
    page.on("pageerror", (error) => failures.push(error.message));
    page.on("dialog", (dialog) => dialog.accept());
    await page.goto(site.page + base);
    const open = (name, text) =>
      page
        .getByLabel("Open a project")
        .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

    await open("notes.hex", "Not a hex");
    await expect(page.getByRole("alert")).toContainText("notes.hex");
    await open("microbit-lesson.hex", hex);
    const chart = page.frameLocator("md-dock iframe");
    await expect(legendOf(chart, "simulated").first()).toHaveText("42");
    await expect(legendOf(chart, "flashed")).toHaveCount(0);
    await chart.getByRole("button", { name: "Flash" }).click();
    await expect(legendOf(chart, "flashed").first()).toHaveText("42", { timeout: 90_000 });
    expect(failures).toEqual([]);
  } finally {
    site?.close();
    app.remove();
  }
});
