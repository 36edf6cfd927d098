import { expect, test } from "vitest";
import { compile } from "../../../e2e/support/compiler/compile.js";
import { generate } from "./bitmap.js";
import { bytesOf, ROOM_FOR_ART } from "./room.js";
import { spritesFormat } from "./stored-sprites.js";
import { Studio } from "./studio.js";

test("the room that is promised for art holds it, with the shield's library, and little more would fit", async () => {
  const size = { width: 160, height: 120 };
  const build = (length) => {
    const studio = new Studio();
    const frames = Array.from({ length }, (_, frame) => generate(size, (x) => +(x === frame)));
    studio.add([{ name: "film", tags: [], frames }]);
    const { code, jres } = spritesFormat.write(studio.collection, { target: { id: "microbit" } });
    const main = "for (const frame of art.film_frames) screen().drawBitmap(frame, 0, 0)";
    const dependencies = { bitmap: "*", "display-shield": "*" };
    return compile({ "art.ts": code, "art.jres": jres, "main.ts": main }, { board: "V2", dependencies });
  };
  const length = Math.ceil(ROOM_FOR_ART / bytesOf(size, 1));
  await build(length);
  await expect(build(length + 2)).rejects.toThrow("too big");
});
