import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { settingsFormat } from "../../extensions/chart/model/settings.js";
import { filesFormat } from "../../extensions/filesystem/model/files-format.js";
import { spritesFormat } from "../../extensions/sprite-editor/model/stored-sprites.js";
import { readStored, writeStored } from "../../extensions/sdk/autosave/stored-format.js";

const editor = { target: { id: "microbit" } };

const withVersion = (json, version) => json.replace(/"version":\d+/, `"version":${version}`);

describe.each([
  [
    "chart/model/fixtures/settings-v1.json",
    settingsFormat,
    { window: 60, hidden: ["board/acc.y"], decimalComma: true },
  ],
  [
    "filesystem/model/fixtures/files-v1.json",
    filesFormat,
    [{ name: "main.py" }, { data: new Uint8Array(0) }, { data: Uint8Array.of(0, 255, 16) }],
  ],
  [
    "sprite-editor/model/fixtures/sprites-v1.json",
    spritesFormat,
    {
      sprites: [
        { id: "etoile", frames: [{ pixels: Uint8Array.of(1, 2, 3, 4) }, {}] },
        { led: { shown: true } },
      ],
      foreign: { song: { data: "AAAA" } },
    },
  ],
  [
    "sprite-editor/model/fixtures/sprites-v2.json",
    spritesFormat,
    { sprites: [{ id: "etoile", formerNames: ["star", "star_frames"] }, { id: "dot" }] },
  ],
])("%s", (path, format, expected) => {
  const json = readFileSync(new URL(`../../extensions/${path}`, import.meta.url), "utf8");

  test("opens whole", () => {
    const state = readStored(format, { json }, editor);
    expect(state).toMatchObject(expected);
    expect(writeStored(format, state, editor).json).toBe(withVersion(json, format.version));
  });

  test("is refused when it is newer or damaged", () => {
    expect(() => readStored(format, { json: withVersion(json, format.version + 1) }, editor)).toThrow(
      "newer",
    );
    expect(() =>
      readStored(format, { json: JSON.stringify({ ...JSON.parse(json), data: {} }) }, editor),
    ).toThrow("damaged");
  });
});
