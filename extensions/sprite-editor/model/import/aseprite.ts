// Draws the frames of an .aseprite file. ase-parser would need Node, draws nothing, and inflates without a bound.
import { english, str } from "../../../../protocol/support/localize/english.js";
import { MakeDockError } from "../../../sdk/common/shared.js";
import { inflate } from "../formats/inflate.js";
import { emptyPicture, sampled, type Picture } from "../picture.js";
import {
  damaged,
  parseAseprite,
  type AsepriteFile,
  type Cel,
  type Grid,
  type Layer,
} from "./aseprite-file.js";
import { layOver } from "./blend.js";
import { checkPixelCount, type Source } from "./source.js";

const [GREY, RGBA] = [2, 4];

function unpack({ width, height, data, isCompressed }: Grid, bytesEach: number): Uint8Array {
  checkPixelCount(width * height);
  const length = width * height * bytesEach;
  if (isCompressed) return inflate([data], length, damaged);
  return data.length < length
    ? damaged(english("it has too few pixels"))
    : Uint8Array.from(data.subarray(0, length));
}

function pictureOf(grid: Grid, file: AsepriteFile, layer: Layer, palette: Uint8Array): Picture {
  const data = unpack(grid, file.bytesAPixel);
  if (file.bytesAPixel === RGBA) return { width: grid.width, height: grid.height, rgba: data };
  const picture = emptyPicture(grid);
  for (let index = 0; index < grid.width * grid.height; index++) {
    if (file.bytesAPixel === GREY) {
      picture.rgba.fill(data[2 * index]!, 4 * index, 4 * index + 3)[4 * index + 3] = data[2 * index + 1]!;
    } else if (data[index] !== file.transparentIndex || layer.isBackground) {
      picture.rgba.set(palette.subarray(4 * data[index]!, 4 * data[index]! + 4), 4 * index);
    }
  }
  return picture;
}

function drawTilemap(cel: Cel, tiles: Picture, tileHeight: number): Picture {
  const masks = cel.masks!;
  const map = new Uint32Array(unpack(cel, 4).buffer);
  const size = { width: cel.width * tiles.width, height: cel.height * tileHeight };
  checkPixelCount(size.width * size.height);
  return sampled(tiles, size, (x, y) => {
    const tile = map[Math.floor(y / tileHeight) * cel.width + Math.floor(x / tiles.width)]!;
    const across = tile & masks.across ? tiles.width - 1 - (x % tiles.width) : x % tiles.width;
    const down = tile & masks.down ? tileHeight - 1 - (y % tileHeight) : y % tileHeight;
    const top = (tile & masks.id) * tileHeight;
    return tile & masks.diagonal ? { x: down, y: top + across } : { x: across, y: top + down };
  });
}

function drawCel(cel: Cel, file: AsepriteFile, layer: Layer, palette: Uint8Array): Picture {
  if (!cel.masks) return pictureOf(cel, file, layer, palette);
  const tileset = file.tilesets.get(layer.tileset ?? -1);
  if (!tileset)
    throw new MakeDockError(
      "unsupported",
      english(str`The tiles of the layer "${layer.name}" are in another file. Export a sheet from Aseprite.`),
    );
  return drawTilemap(cel, pictureOf(tileset, file, layer, palette), tileset.tileHeight);
}

/** The frames of an Aseprite file, each with its visible layers merged. */
export function readAseprite(bytes: Uint8Array): Source {
  const file = parseAseprite(bytes);
  const frames = file.frames.map(({ cels, palette }) => {
    const canvas = emptyPicture(file);
    for (const cel of cels.toSorted(
      (a, b) => a.layer + a.zIndex - (b.layer + b.zIndex) || a.zIndex - b.zIndex,
    )) {
      const layer = file.layers[cel.layer] ?? damaged(english("a cel has no layer"));
      if (!layer.isShown) continue;
      const { x, y, opacity } = cel;
      layOver(canvas, drawCel(cel, file, layer, palette), {
        x,
        y,
        opacity: opacity * layer.opacity,
        blendMode: layer.blendMode,
      });
    }
    return canvas;
  });
  const hidden = file.layers.filter(({ isShown, isGroup }) => !isShown && !isGroup).map(({ name }) => name);
  return {
    frames,
    durations: file.frames.map(({ duration }) => duration),
    clips: file.clips,
    remarks:
      hidden.length > 0 ? [english(str`Hidden and reference layers are left out: {${hidden}, list}.`)] : [],
    isExact: true,
  };
}
