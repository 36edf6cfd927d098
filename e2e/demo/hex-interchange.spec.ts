import { projectInFiles, projectInHex } from "makedock/compiler";
import { readExamples } from "../../scripts/folders.mjs";
import { library } from "../support/compiler/makecode-service.js";
import { nodeCompiler, withConfig } from "../support/compiler/node-compiler.js";
import { noise } from "../support/noise.js";
import { serveEditor, test } from "../support/browser/makecode-editor.js";
import { openEditor } from "../support/browser/makecode-hexes.js";
import { bootedShield } from "../support/browser/shield.js";
import { expect } from "../support/browser/test.js";

const LAMP = "github:some/lamp#v1.0.0";

/** The pinned editor reads 16 bits of the source's length. Later pxt adds the next 16, and so does this. */
async function readWholeLengths(page) {
  await page.route("**/pxtapp.js", async (route) => {
    const pinned = await (await route.fetch()).text();
    const body = pinned.replace(
      /(41140E2FB82FA2BB.{0,120}?=parseInt\()(\w+)\((\w+)\[2\]\)/,
      "$1$2($3[2]+$3[3])",
    );
    expect(body === pinned).toBe(false);
    await route.fulfill({ body, contentType: "text/javascript" });
  });
}

test("the real editor opens and builds our hexes, and we open its own, also above 64 KiB @long", async ({
  page,
}) => {
  const compiler = await nodeCompiler({
    packages: { tools: library("tools", "function half(n: number) { return n / 2 }") },
  });
  const project = (main, more) => ({
    ...withConfig({ "main.ts": main, ...more }, { lamp: LAMP, tools: "*", chart: "*" }),
    "_packaged-extensions.json": JSON.stringify({ [LAMP]: library("lamp", "function glow(n: number) {}") }),
  });
  const server = await serveEditor();
  try {
    // The editor as it is pinned.
    const small = project("glow(half(4)) // é 😀\n", { "notes.txt": "ü" });
    let editor = await openEditor(page, server);
    await editor.open(await compiler.build(small, { board: "V2" }), small["main.ts"]);
    expect(await editor.files()).toMatchObject({ "notes.txt": "ü" });
    const { hex, mkcd } = await editor.save();
    const theirs = await projectInHex(hex);
    expect(theirs).toMatchObject({ "main.ts": small["main.ts"], "notes.txt": "ü" });
    expect((await compiler.compile(theirs)).problems).toEqual([]);
    expect(await projectInFiles({ "a.mkcd": new Blob([Uint8Array.from(mkcd)]) })).toMatchObject({
      "main.ts": small["main.ts"],
    });

    await test.step("a shield game, whose library it has never seen", async () => {
      const game = readExamples()["shield-game"];
      const main = `${game["main.ts"]}basic.forever(() => screen().drawBitmap(bmp\`7 . 2\`, 100, 0))\n`;
      await editor.open(await compiler.build({ ...game, "main.ts": main }, { board: "V2" }), main);
      const { rgba } = bootedShield((await editor.save()).hex).shield.screen;
      const redAt = (x, y) => rgba[4 * (160 * y + x)];
      // The rocket's nose, and the literal.
      expect([redAt(79, 102), redAt(100, 0), redAt(102, 0)]).toEqual([255, 121, 255]);
    });

    await test.step("a data logger, for which it takes its own packages", async () => {
      const logger = readExamples()["blocks-logger"];
      await editor.open(await compiler.build(logger, { board: "V2" }), logger["main.ts"]);
      const flashlog = () => window.E.pkg.mainPkg.deps.flashlog?.getFiles();
      await expect.poll(() => page.evaluate(flashlog)).toContain("flashlog.cpp");
      expect(JSON.parse((await editor.files())["pxt.json"]).dependencies.datalogger).toBe("*");
    });

    const large = project("glow(1)\n", { "data.txt": noise(100_000) });
    await readWholeLengths(page);
    editor = await openEditor(page, server);
    await editor.open(await compiler.build(large), large["main.ts"]);
    expect((await editor.files())["data.txt"] === large["data.txt"]).toBe(true);
    const cutLength = (await editor.save()).hex;
    expect(cutLength).toMatch(/41140E2FB82FA2BB.{8}00000000/);
    expect((await projectInHex(cutLength))["data.txt"] === large["data.txt"]).toBe(true);
  } finally {
    server.close();
  }
});
