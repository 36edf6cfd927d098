import { english, str } from "../../../../protocol/support/localize/english.js";
import { MakeDockError, toBase64, toHex, TYPESCRIPT_KEYWORDS } from "../../../sdk/common/shared.js";
import { crop, drawnPixels, isEmpty, type Bitmap } from "../bitmap.js";
import type { Source } from "../import/source.js";
import { encodeImage } from "../formats/image-codec.js";
import { animationEntry, declaration } from "../formats/jres.js";
import type { Picture } from "../picture.js";
import type { FolderSettings, SheetSettings } from "../formats/sheet-settings.js";
import { cellSize, cellsOf, matchColours } from "../formats/sheet.js";

/** Keywords that may name a constant all the same. pxt leaves them, and programs may rely on that. */
const ALLOWED_KEYWORDS =
  "abstract any as async constructor declare from get global is Math module namespace of require set symbol type".split(
    " ",
  );

/** What pxt turns into `_`, and what MakeCode's compiler cannot have in a name. */
const NOT_ASCII = /\W/g;
const NO_LETTER = /[^\w\p{L}\p{Mn}\p{Mc}]|[^\0-\uffff]/gu;

function allowedName(name: string): string {
  const isReserved =
    (TYPESCRIPT_KEYWORDS.has(name) && !ALLOWED_KEYWORDS.includes(name)) ||
    ["hex", "image", "bitmaps", "__proto__"].includes(name);
  return isReserved || /^\d|^$/.test(name) ? `_${name}` : name;
}

/** Whether a `.ts` or `.jres` holds only what `buildsprites` writes, so that writing it again loses no one's work. */
export function isBuilt(name: string, text: string): boolean {
  if (name.endsWith(".jres")) return /^\{\s+"\*": \{/.test(text) && !text.includes('"displayName"');
  const builtLine = /^(namespace \S+ \{|\/\/% .*|export const \S+ = \S+\(hex``\);|\}|)$/;
  return text.split("\n").every((line) => builtLine.test(line.trim()));
}

/** The `.jres` and `.ts` that `pxt buildsprites` makes of one folder's sheets. */
export class SpritePackage {
  readonly warnings: string[] = [];
  readonly #entries = new Map<string, { entry: unknown; from: string }>();
  /**
   * Named animations that pxt loses, because their sheet has more cells than `frames` has names. Arcade's own sheets
   * have some, so they get a file of their own: they are kept, and the main file is still pxt's, byte for byte.
   */
  readonly #apart = new Set<string>();
  #declarations = "";

  constructor(
    private readonly folder: FolderSettings,
    private readonly palette: readonly string[],
    /** Names keep the letters of every script, where pxt has `_`. */
    private readonly keepsLetters = false,
  ) {}

  get basename(): string {
    return this.folder.basename || this.folder.star.namespace;
  }

  /** By file name. */
  get files(): [name: string, text: string][] {
    const { basename, folder } = this;
    const jresOf = (apart: boolean): string => {
      const entries = [...this.#entries].filter(([key]) => this.#apart.has(key) === apart);
      return JSON.stringify(
        { "*": folder.star, ...Object.fromEntries(entries.map(([key, { entry }]) => [key, entry])) },
        null,
        4,
      );
    };
    const files: [string, string][] = [
      [`${basename}.jres`, jresOf(false)],
      [`${basename}.ts`, `namespace ${folder.star.namespace} {\n${this.#declarations}}\n`],
    ];
    return this.#apart.size > 0 ? [...files, [`${basename}.animations.jres`, jresOf(true)]] : files;
  }

  /** `stem` is the PNG's name without its ending. */
  addSheet(stem: string, picture: Picture, settings: SheetSettings): void {
    const { standaloneSprites = [], ...folder } = this.folder;
    const base = this.#spelt(stem.replace("-1bpp", ""));
    const isStandalone = [base, base.replace(NOT_ASCII, "_"), stem].some((name) =>
      standaloneSprites.includes(name),
    );
    const size = cellSize(
      picture,
      isStandalone ? {} : { width: settings.width || folder.width, height: settings.height || folder.height },
    );
    const isSingle = picture.width < 2 * size.width && picture.height < 2 * size.height;
    const sheet = matchColours(picture, this.palette);

    const names: string[] = [];
    let keptPixels = 0;
    let emptyCells = 0;
    let skippedCells = 0;
    for (const cell of cellsOf(sheet, { ...settings, ...size })) {
      if (names.length === settings.frames?.length) {
        this.#setApart(stem, settings);
        break;
      }
      const image = crop(sheet, cell);
      if (isEmpty(image)) {
        emptyCells++;
        continue;
      }
      skippedCells = emptyCells;
      keptPixels += drawnPixels(image);
      const frame = String(settings.frames?.[names.length] ?? "");
      const number = isSingle ? "" : names.length;
      const name = this.#validName(base + (frame.replace(/^(?=[a-z])/, "_") || number));
      this.#addImage(name, image, stem, settings);
      names.push(name);
    }
    const lostPixels = drawnPixels(sheet) - keptPixels;
    if (lostPixels > 0)
      this.warnings.push(
        english(
          str`${stem}.png: the sprites leave out {${lostPixels}, plural, one {# drawn pixel} other {# drawn pixels}}, in partial cells, gaps, or cells that "frames" does not name.`,
        ),
      );
    else if (names.length === 0)
      this.warnings.push(`${stem}.png: it is transparent all over, so it gives no sprite.`);
    if (skippedCells > 0 && settings.animation)
      this.warnings.push(
        english(
          str`${stem}.png: as in pxt, its animation skips {${skippedCells}, plural, one {# empty cell} other {# empty cells}}.`,
        ),
      );
    this.#addAnimations(stem, this.#validName(base), names, settings);
  }

  /** For a sheet with Aseprite's JSON. Every frame is kept, an empty one too, and each tag becomes an animation. */
  addFrames(stem: string, { frames, clips = [] }: Source): void {
    const base = this.#spelt(stem);
    const names = frames.map((_, index) => this.#validName(frames.length > 1 ? base + index : base));
    frames.forEach((frame, index) =>
      this.#addImage(names[index]!, matchColours(frame, this.palette), stem, {}),
    );
    const animations = clips.map((clip) => ({ ...clip, name: `${base}_${clip.name}` }));
    this.#addAnimations(stem, this.#validName(base), names, {
      animation: frames.length > 1 && clips.length === 0,
      animations,
    });
  }

  #spelt(text: string): string {
    return this.keepsLetters ? text.normalize().replace(NO_LETTER, "_") : text.replace(NOT_ASCII, "_");
  }

  #validName(wanted: string): string {
    return allowedName(this.#spelt(wanted));
  }

  #addImage(name: string, image: Bitmap, stem: string, settings: SheetSettings): void {
    const { star, creator = "image.ofBuffer", ...folder } = this.folder;
    const tags = `${settings.tags ?? ""} ${folder.tags ?? ""}`.split(/\s+/).filter(Boolean);
    const data = (star.dataEncoding === "hex" ? toHex : toBase64)(
      encodeImage(image, String(star.mimeType).includes("-f1") ? 1 : 4),
    );
    this.#add(
      name,
      tags.includes("tile") || tags.includes("?tile") ? { data, tilemapTile: true } : data,
      stem,
    );
    this.#declarations += declaration(name, creator, settings.blockIdentity || folder.blockIdentity, tags);
  }

  #setApart(stem: string, { animations = [] }: SheetSettings): void {
    for (const { name } of animations) this.#apart.add(this.#validName(name));
    if (animations.length === 0) return;
    this.warnings.push(
      `${stem}.png: it has more cells than "frames" has names, so pxt would lose its animations. They are in ${this.basename}.animations.jres.`,
    );
  }

  #addAnimations(
    stem: string,
    base: string,
    names: string[],
    { animation, animations = [] }: SheetSettings,
  ): void {
    // A sheet of one cell has given its name to the image already.
    const whole =
      animation && names.length > 0
        ? [
            {
              name: names.includes(base) ? `${base}Animation` : base,
              frames: [...names.keys()],
              flippedHorizontal: false,
            },
          ]
        : [];
    for (const { name, frames, flippedHorizontal } of [...whole, ...animations]) {
      // As in pxt, a frame that is not there becomes null.
      const missing = frames.find((index) => index >= names.length);
      if (missing !== undefined)
        this.warnings.push(
          `${stem}.png: the animation ${name} uses frame ${missing}, and the sheet has ${names.length}, counted from 0.`,
        );
      this.#add(
        this.#validName(name),
        animationEntry(
          frames.map((index) => (names[index] ? `${this.folder.star.namespace}.${names[index]}` : null)),
          Boolean(flippedHorizontal),
        ),
        stem,
      );
    }
  }

  #add(name: string, entry: unknown, from: string): void {
    const other = this.#entries.get(name);
    if (other)
      throw new MakeDockError(
        "conflict",
        `The name ${name} is taken by a sprite of ${other.from}.png. Rename one of them.`,
      );
    this.#entries.set(name, { entry, from });
  }
}
