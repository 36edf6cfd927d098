import { expect, test } from "vitest";
import { DEFAULT_PALETTE, fullPalette } from "./palette.js";
import { watchPalette } from "./project-palette.js";
import { Emitter } from "./shared.js";

const [RED, GREEN, BLUE] = ["#ff0000", "#00ff00", "#0000ff"].map((colour) => ["#000000", colour]);

function watched({ config = "{}", palette = undefined, targetPalette = undefined }) {
  const files = { "pxt.json": config };
  const editor = Object.assign(new Emitter(), {
    palette,
    target: { id: "microbit", runtime: { palette: targetPalette } },
    userCode: async () => files,
  });
  const heard = [];
  return { editor, files, heard, watch: watchPalette(editor, (colours) => heard.push(colours)) };
}

test.each([
  ["the editor's word", { palette: RED, config: JSON.stringify({ palette: GREEN }) }, RED],
  ["pxt.json", { config: '\uFEFF{"palette":["#000000","#00FF00"]}', targetPalette: BLUE }, GREEN],
  ["the target", { palette: [], targetPalette: BLUE }, BLUE],
  ["the usual one", { config: "{" }, DEFAULT_PALETTE],
])("the palette comes from %s", async (_, given, expected) => {
  const { heard, watch } = watched(given);
  await watch.refresh();
  expect(heard).toEqual([expected]);
});

test("each change is reported once", async () => {
  const { editor, files, heard, watch } = watched({});
  await watch.refresh();
  files["pxt.json"] = JSON.stringify({ palette: GREEN });
  editor.emit("shown");
  await expect.poll(() => heard.length).toBe(2);
  editor.palette = RED;
  editor.emit("state");
  await expect.poll(() => heard.length).toBe(3);
  await watch.refresh();
  expect(heard).toEqual([DEFAULT_PALETTE, GREEN, RED]);
});

test("a short palette is filled up with the usual colours", () => {
  expect(fullPalette(GREEN)).toEqual([...GREEN, ...DEFAULT_PALETTE.slice(2)]);
});
