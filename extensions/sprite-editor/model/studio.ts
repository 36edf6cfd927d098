import { clamp } from "../../../protocol/support/clamp.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import { Emitter, MakeDockError, type JsonObject } from "../../sdk/common/shared.js";
import {
  asLeds,
  blank,
  crop,
  describeSize,
  drawnPart,
  fitTo,
  largestOf,
  samePixels,
  sameSize,
  stretch,
  type Bitmap,
  type Size,
} from "./bitmap.js";
import type { Artwork } from "./formats/jres.js";
import { History } from "./history.js";
import {
  checkLimits,
  checkSize,
  freeName,
  identifierFor,
  keepingUsedNames,
  namesLost,
  qualified,
  retraced,
  takenNames,
  withArtworks,
  type CodeUses,
  type Collection,
  type Sprite,
} from "./sprites.js";
import { withRenamedTiles } from "./formats/tilemaps.js";

/** The project's palette is not stored with the sprites, but is undone with them. Empty means none of its own. */
export interface PaletteChange {
  before: readonly string[];
  after: readonly string[];
}

interface Place {
  collection: Collection;
  sprite: number;
  frame: number;
  /** The latest one up to here. */
  paletteChange?: PaletteChange;
}

/** A frame that is left behind keeps its pixels, and perhaps their Base64. */
function bytesLeftBehind(before: readonly Sprite[], after: readonly Sprite[]): number {
  const shift = Math.max(0, before.length - after.length);
  let bytes = 8 * before.length;
  before.forEach((sprite, index) => {
    if (sprite === after[index] || sprite === after[index - shift]) return;
    const kept = new Set(after[index]?.frames);
    for (const frame of sprite.frames) if (!kept.has(frame)) bytes += 2 * frame.pixels.length;
  });
  return bytes;
}

/**
 * The sprites, the one being edited, and undo. `edit` reports a new collection, `change` anything at all, and
 * `palette` one that undo or redo brings back.
 */
export class Studio extends Emitter<{ edit: Collection; change: undefined; palette: readonly string[] }> {
  history = new History<Place>();
  /** Undefined while the program has not been read, or may not be. */
  uses?: CodeUses;
  /** The program is being read again, so no name is given up on the word of `uses`. */
  areUsesStale = false;
  #place: Place = { collection: { sprites: [], foreign: {} }, sprite: 0, frame: 0 };

  get collection(): Collection {
    return this.#place.collection;
  }

  get sprite(): Sprite | undefined {
    return this.collection.sprites[this.#place.sprite];
  }

  get frameIndex(): number {
    return this.#place.frame;
  }

  get frame(): Bitmap | undefined {
    return this.sprite?.frames[this.#place.frame];
  }

  get #certainUses(): CodeUses | undefined {
    return this.areUsesStale ? undefined : this.uses;
  }

  /** Undo would bring back what someone else has replaced, so it starts afresh. */
  load(collection: Collection): void {
    this.history = new History();
    this.#go({ ...this.#place, collection }, false);
  }

  select(sprite: Sprite, frame = 0): void {
    this.#go({ ...this.#place, sprite: this.collection.sprites.indexOf(sprite), frame }, false);
  }

  undo(): void {
    const place = this.history.take("undo", this.#place);
    if (place) this.#retrace(place, this.#place.paletteChange?.before);
  }

  redo(): void {
    const place = this.history.take("redo", this.#place);
    if (place) this.#retrace(place, place.paletteChange?.after);
  }

  /** Whether a step would take away any name in code, unless the program is known to use it. */
  changesNames(step: "undo" | "redo"): boolean {
    const then = this.history.peek(step)?.collection ?? this.collection;
    return namesLost(this.collection.sprites, then.sprites).length > 0;
  }

  /** The names that a step would take away whatever the program does, since their sprites would go. */
  namesLostBy(step: "undo" | "redo"): [Sprite, string[]][] {
    const { sprites } = this.collection;
    const then = this.history.peek(step)?.collection.sprites ?? sprites;
    return namesLost(sprites, retraced(sprites, then, this.#certainUses));
  }

  /** Adds one that is made here, under a name of its own. */
  create(artwork: Artwork): void {
    this.add([{ ...artwork, name: freeName(artwork.name, this.collection) }]);
  }

  add(artworks: readonly Artwork[], foreign?: JsonObject): void {
    this.#commit({
      collection: withArtworks(this.collection, artworks, foreign),
      sprite: this.collection.sprites.length,
      frame: 0,
    });
  }

  recordPalette(paletteChange: PaletteChange, sprites = this.collection.sprites): void {
    this.#commit({ ...this.#place, collection: { ...this.collection, sprites }, paletteChange });
  }

  remove(): void {
    const { collection, sprite } = this.#place;
    this.#commit({
      collection: { ...collection, sprites: collection.sprites.toSpliced(sprite, 1) },
      sprite,
      frame: 0,
    });
  }

  /** Changes the current sprite. Only one LED picture can be shown at the start. */
  change(changes: Partial<Omit<Sprite, "id">>, frame = this.#place.frame): void {
    const { collection, sprite: index } = this.#place;
    const current = this.sprite!;
    const { name = current.name } = changes;
    const id = name === current.name ? current.id : identifierFor(name, takenNames(collection, current));
    const others = changes.led?.shown
      ? collection.sprites.map((other) => (other.led?.shown ? { ...other, led: { shown: false } } : other))
      : collection.sprites;
    const foreign =
      id === current.id
        ? collection.foreign
        : withRenamedTiles(collection.foreign, new Map([[qualified(current.id), qualified(id)]]));
    const changed = keepingUsedNames(current, { ...current, ...changes, id }, this.#certainUses);
    this.#commit({ collection: { foreign, sprites: others.with(index, changed) }, sprite: index, frame });
  }

  setFrame(bitmap: Bitmap): void {
    const frame = this.#inOwnColours(bitmap);
    if (!samePixels(frame, this.frame!))
      this.change({ frames: this.sprite!.frames.with(this.frameIndex, frame) });
  }

  /** The size that the sprite needs to hold these. */
  sizeFor(pieces: readonly Size[]): Size {
    const size = largestOf([this.frame!, ...pieces]);
    if (this.sprite?.led && !sameSize(size, this.frame!)) {
      throw new MakeDockError(
        "limit",
        english(
          str`An LED picture is ${describeSize(this.frame!)}, and this is ${describeSize(largestOf(pieces))}. Paste it into a sprite.`,
        ),
      );
    }
    checkSize(size);
    return size;
  }

  /** Puts pictures in the current frame's place, or after it. The sprite grows to hold them. */
  putFrames(pictures: readonly Bitmap[], where: "instead" | "after"): void {
    const size = this.sizeFor(pictures);
    const added = pictures.map((picture) => this.#inOwnColours(fitTo(picture, size)));
    const start = this.frameIndex + (where === "after" ? 1 : 0);
    const frames = this.resized(size, false).toSpliced(start, where === "after" ? 0 : 1, ...added);
    this.change({ frames }, start);
  }

  /** Takes off the margin that is empty in every frame. */
  cropToDrawing(): void {
    const { frames } = this.sprite!;
    const part = drawnPart(frames);
    if (!part) refuse(english("Nothing is drawn yet, so there is nothing to crop to."));
    if (!sameSize(part, this.frame!)) this.change({ frames: frames.map((frame) => crop(frame, part)) });
  }

  addFrame(copy: boolean): void {
    const next = this.frameIndex + 1;
    this.change(
      { frames: this.sprite!.frames.toSpliced(next, 0, copy ? this.frame! : blank(this.frame!)) },
      next,
    );
  }

  removeFrame(): void {
    const { frames } = this.sprite!;
    if (frames.length > 1) this.change({ frames: frames.toSpliced(this.frameIndex, 1) });
  }

  moveFrame(from: number, to: number): void {
    const { frames } = this.sprite!;
    if (from !== to && frames[from] && frames[to])
      this.change({ frames: frames.toSpliced(from, 1).toSpliced(to, 0, frames[from]) }, to);
  }

  /** The frames at another size: stretched, or cut and padded at the right and the bottom. */
  resized(size: Size, stretches: boolean): readonly Bitmap[] {
    checkSize(size);
    const { frames } = this.sprite!;
    if (sameSize(size, this.frame!)) return frames;
    return frames.map((frame) => (stretches ? stretch(frame, size) : fitTo(frame, size)));
  }

  #inOwnColours(bitmap: Bitmap): Bitmap {
    return this.sprite?.led ? asLeds(bitmap) : bitmap;
  }

  #retrace(place: Place, palette: readonly string[] = []): void {
    if (place.paletteChange !== this.#place.paletteChange) this.emit("palette", palette);
    const { sprites: then, foreign } = place.collection;
    const sprites = retraced(this.collection.sprites, then, this.#certainUses);
    this.#go({ ...place, collection: { sprites, foreign } }, true);
  }

  #commit(place: Place): void {
    checkLimits(place.collection);
    this.history.record(this.#place, bytesLeftBehind(this.collection.sprites, place.collection.sprites));
    this.#go({ ...this.#place, ...place }, true);
  }

  #go({ collection, sprite, frame, paletteChange }: Place, isEdit: boolean): void {
    const index = clamp(sprite, 0, collection.sprites.length - 1);
    this.#place = {
      collection,
      paletteChange,
      sprite: index,
      frame: clamp(frame, 0, (collection.sprites[index]?.frames.length ?? 1) - 1),
    };
    if (isEdit) this.emit("edit", collection);
    this.emit("change", undefined);
  }
}
