import { expect, test } from "vitest";
import { readExamples } from "../../e2e/support/build-inputs.js";
import { sharedCompiler, withConfig } from "../../e2e/support/compiler/node-compiler.js";

const compiler = await sharedCompiler();

const plain = withConfig({ "main.ts": "" });
const withFields = (files, fields) => ({
  ...files,
  "pxt.json": JSON.stringify({ ...JSON.parse(files["pxt.json"]), ...fields }),
});

/** `|` marks the cursor. */
const ask = (question, code, files = plain, file = "main.ts") =>
  compiler[question]({ ...files, [file]: code.replace("|", "") }, { file, offset: code.indexOf("|") });
const suggested = async (...args) =>
  Object.fromEntries((await ask("suggest", ...args)).suggestions.map((one) => [one.name, one]));

test("a namespace's members come with their declaration, their help and MakeCode's arguments", async () => {
  expect((await ask("suggest", "// 😀\r\nbasic.sh|")).from).toBe(13);
  expect((await suggested("basic.sh|")).showIcon).toEqual({
    name: "showIcon",
    kind: "function",
    label: "function basic.showIcon(icon: IconNames, interval?: number): void",
    documentation: "Draws the selected icon on the LED screen",
    snippet: "showIcon(IconNames.${1:Heart})",
  });
  expect(Object.keys(await suggested("radio.|"))).not.toContain("onDataPacketReceived");
});

test("the calls that are suggested for a beginner's namespaces compile", async () => {
  const calls = ["[1].forEach", "basic.", "input.", "led.", "radio.on"].map(async (start) => {
    const receiver = start.slice(0, start.lastIndexOf(".") + 1);
    return Object.values(await suggested(`${receiver}|`))
      .filter(({ name, snippet }) => snippet && (receiver + name).startsWith(start))
      .map(({ snippet }) => `${receiver}${snippet.replace(/\$\{\d+:([^}]*)\}/g, "$1")};`);
  });
  const lines = (await Promise.all(calls)).flat();
  expect(lines.length).toBeGreaterThan(40);
  expect((await compiler.compile(withConfig({ "main.ts": lines.join("\n") }))).problems).toEqual([]);
});

test("the project's art is suggested, and follows the sprite editor's file", async () => {
  const game = readExamples()["shield-game"];
  expect((await suggested("art.|", game)).star.label).toBe("const art.star: Bitmap");
  expect(await suggested("art.star.|", game)).toHaveProperty("overlapsWith");
  const more = { ...game, "spriteeditor.ts": "namespace art { export const comet = 1 }" };
  expect(Object.keys(await suggested("art.|", more))).toEqual(["comet"]);
});

test("the user's own names are suggested as they now are, and nothing in a comment or a string", async () => {
  expect(Object.keys(await suggested("let größe = { x: 1, y: 2 }\ngröße.|"))).toEqual(["x", "y"]);
  expect((await suggested("function jump() {}\nj|")).jump.snippet).toBe("jump()");
  expect(await suggested("/** Leaps. */\nfunction jump(height: number) { h| }")).toMatchObject({
    height: { kind: "variable" },
    jump: { snippet: "jump(${1:})", documentation: "Leaps." },
    while: { kind: "keyword" },
  });
  for (const code of ["// basic.|", 'let s = "basic.|"', "let n = 1.|"])
    expect(await ask("suggest", code)).toBeUndefined();
});

test("an unfinished call has a signature, and a handler's body has none", async () => {
  expect(await ask("signature", "led.plot(Math.max(1, 2), |")).toMatchObject({
    name: "plot",
    parameters: [{ label: "x: number" }, { label: "y: number", documentation: /vertical/ }],
    active: 1,
    returns: "void",
  });
  expect(await ask("signature", "basic.forever(() => { | })")).toBeUndefined();
});

test("a name is described where it stands, although an old project's calls are updated", async () => {
  const old = withFields(plain, { targetVersions: { target: "0.7.0" } });
  expect(await ask("describe", "Math.random(4); led.pl|ot(1, 1)", old)).toMatchObject({
    from: 20,
    to: 24,
    label: "function led.plot(x: number, y: number): void",
  });
  expect(await ask("describe", "unkn|own")).toBeUndefined();
  expect(await ask("describe", "bas|ic", { "pxt.json": "{" })).toBeUndefined();
});

test("MakeCode's Python gets its own names", async () => {
  const python = [
    withFields(withConfig({ "main.py": "", "main.ts": "" }), { preferredEditor: "pyprj" }),
    "main.py",
  ];
  expect((await suggested("basic.sh|", ...python)).show_icon.snippet).toBe("show_icon(IconNames.${1:HEART})");
  expect(await ask("signature", "led.plot(1, |)", ...python)).toMatchObject({ name: "plot", active: 1 });
  expect((await ask("describe", "basic.clear_s|creen()", ...python)).label).toBe(
    "def basic.clear_screen(): None",
  );
});
