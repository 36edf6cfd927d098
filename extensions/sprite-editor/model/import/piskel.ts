// A .piskel is JSON. Each layer is JSON again, in a string, and has its frames in PNGs.
import { english, str } from "../../../../protocol/support/localize/english.js";
import { refuse } from "../../../../protocol/support/refuse.js";
import {
  fromBase64,
  isJsonObject,
  MakeDockError,
  parseJsonFile,
  type JsonObject,
} from "../../../sdk/common/shared.js";
import { emptyPicture, partOf } from "../picture.js";
import { decodePng } from "../formats/png.js";
import { layOver } from "./blend.js";
import { checkPixelCount, checkSourceSize, type Source } from "./source.js";

const USUAL_FRAMES_A_SECOND = 12;

function damaged(cause: string): never {
  refuse(english(str`The Piskel file is damaged: ${cause}.`));
}

const listOf = (value: unknown, subject: string): unknown[] =>
  Array.isArray(value) ? value : damaged(english(str`it has no list "${subject}"`));

/** `layout` gives the frames' numbers, column by column. An older file has one PNG, with its frames in a row. */
function chunksOf({ chunks, base64PNG }: JsonObject, frameCount: number): JsonObject[] {
  if (chunks === undefined)
    return [{ base64PNG, layout: Array.from({ length: frameCount }, (_, frame) => [frame]) }];
  return listOf(chunks, "chunks").filter(isJsonObject);
}

/** The frames of a `.piskel` file, each with its layers merged. */
export function readPiskel(text: string): Source {
  const { modelVersion, piskel } = parseJsonFile(english("The file"), text);
  if (!isJsonObject(piskel)) refuse(english("It is not a Piskel file."));
  if (modelVersion !== 2)
    throw new MakeDockError(
      "unsupported",
      english("It is from another version of Piskel. Open it there, and export a GIF or a PNG."),
    );
  const size = { width: piskel.width as number, height: piskel.height as number };
  const layers = listOf(piskel.layers, "layers").map((layer) =>
    parseJsonFile(english("A layer"), typeof layer === "string" ? layer : ""),
  );
  const frameCount = layers[0]?.frameCount as number;
  checkSourceSize(size, frameCount);

  const frames = Array.from({ length: frameCount }, () => emptyPicture(size));
  for (const layer of layers) {
    const opacity = typeof layer.opacity === "number" ? layer.opacity : 1;
    for (const { base64PNG, layout } of chunksOf(layer, frameCount)) {
      const bytes = typeof base64PNG === "string" && fromBase64(base64PNG.split(",")[1]);
      // A long animation is a very wide picture.
      const sheet = decodePng(bytes || damaged(english("a layer has no picture")), ({ width, height }) =>
        checkPixelCount(width * height),
      );
      for (const [column, numbers] of listOf(layout, "frames").entries()) {
        for (const [row, number] of listOf(numbers, "frames").entries()) {
          const frame =
            (typeof number === "number" && frames[number]) || damaged(english("a layer has too many frames"));
          layOver(frame, partOf(sheet, { x: column * size.width, y: row * size.height }, size), { opacity });
        }
      }
    }
  }
  const { fps, hiddenFrames } = piskel;
  const hidden = Array.isArray(hiddenFrames) ? hiddenFrames.filter((index) => index !== "").length : 0;
  const duration = Math.round(1000 / (typeof fps === "number" && fps > 0 ? fps : USUAL_FRAMES_A_SECOND));
  return {
    frames,
    durations: frames.map(() => duration),
    remarks:
      hidden > 0
        ? [
            english(
              str`Piskel hides {${hidden}, plural, one {# frame} other {# frames}} of it. They are all here.`,
            ),
          ]
        : [],
    isExact: true,
  };
}
