import { readFileSync } from "node:fs";
import { literalRows } from "../../../extensions/sprite-editor/model/formats/literal.js";
import { spritesFormat } from "../../../extensions/sprite-editor/model/stored-sprites.js";
import { expect, projectFiles } from "./test.js";

export const FIXTURE = readFileSync("extensions/sprite-editor/model/fixtures/sprites-v1.json", "utf8");
export const click = (frame, name) => frame.getByRole("button", { name, exact: true }).click();

/** Each saved sprite's frames, with rows joined by slashes. */
export async function storedFrames(page) {
  const { sprites } = spritesFormat.read(JSON.parse((await projectFiles(page))["ext.json"]).data);
  return Object.fromEntries(
    sprites.map(({ id, frames }) => [
      id,
      frames.map((frame) => literalRows(frame).join("/").replaceAll(" ", "")),
    ]),
  );
}

export const expectFirstFrame = (page, rows) =>
  expect.poll(async () => (await storedFrames(page)).etoile[0]).toBe(rows);
