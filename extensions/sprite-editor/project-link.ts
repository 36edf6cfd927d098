import { english } from "../../protocol/support/localize/english.js";
import { looseConfig } from "../../protocol/support/loose-config.js";
import type { Editor } from "../sdk/client/index.js";
import { watchPalette, type PaletteWatch } from "../sdk/common/project-palette.js";
import { DEFAULT_PALETTE, Emitter, type JsonObject } from "../sdk/common/shared.js";
import { findUses, usesBitmaps } from "./model/code/code-uses.js";
import { picturesModule, pythonName } from "./model/code/python-code.js";
import { readPythonProgram, type PythonProgram } from "./model/code/python-uses.js";
import { hasColourSprites, qualified, type Sprite } from "./model/sprites.js";
import type { Studio } from "./model/studio.js";

const has = (record: unknown, key: string): boolean => key in Object(record);

/** The project around the sprites: its palette, its program and its packages. */
export class ProjectLink extends Emitter<{ change: undefined; palette: undefined }> {
  editor?: Editor;
  palette = DEFAULT_PALETTE;
  /** Set while the project's program is MicroPython. */
  python?: PythonProgram;
  #paletteWatch?: PaletteWatch;
  #reads = 0;

  constructor(private readonly studio: Studio) {
    super();
  }

  get isMicrobit(): boolean {
    return this.editor?.target.id === "microbit";
  }

  /** Whether colour sprites go onto a micro:bit, and so take its flash. */
  get flashesSprites(): boolean {
    return this.isMicrobit && !this.python;
  }

  get whyNoPalette(): string | undefined {
    const reason = this.editor?.whyNot("configure");
    return (
      reason &&
      [
        english("Changing the palette is off."),
        reason,
        english('You can type one into pxt.json as "palette", and the sprites will follow it.'),
      ].join(" ")
    );
  }

  /** One of a sprite's constants, as the program writes it. */
  inCode(constant: string): string {
    return this.python ? this.python.prefix + pythonName(constant) : qualified(constant);
  }

  /** As when the pictures were drawn before the program became MicroPython. */
  get lacksPictures(): boolean {
    const { sprites } = this.studio.collection;
    return (
      this.python !== undefined &&
      sprites.some(({ led }) => led) &&
      this.python.stored !== picturesModule(sprites)
    );
  }

  connect(editor: Editor): void {
    this.editor = editor;
    this.#paletteWatch = watchPalette(editor, (palette) => {
      this.palette = palette;
      this.emit("palette", undefined);
    });
    // The program changes while this page is not in use, and nothing reports that.
    const look = (): void => void this.readFiles();
    editor.on("shown", look);
    addEventListener("focus", look);
    look();
  }

  async refresh(): Promise<void> {
    await this.#paletteWatch?.refresh();
  }

  /** Also notes where the program uses the sprites. Undefined where the editor does not allow reading them. */
  async readFiles(): Promise<Record<string, string> | undefined> {
    this.#reads++;
    this.studio.areUsesStale = true;
    const { editor } = this;
    const [files, program] = await Promise.all([
      editor?.userCode().catch(() => undefined),
      editor?.can("readProgram") ? editor.readProgram().catch(() => undefined) : undefined,
    ]);
    this.studio.areUsesStale = --this.#reads > 0;
    this.python = files && program?.language === "micropython" ? readPythonProgram(files) : undefined;
    this.studio.uses = this.python?.uses ?? (files && findUses(files));
    this.emit("change", undefined);
    return files;
  }

  /** One step to undo, together with any change to the sprites. */
  async changePalette(colours: readonly string[], sprites?: readonly Sprite[]): Promise<void> {
    const files = await this.readFiles();
    const { palette: own } = looseConfig(files);
    // A project that had no palette of its own goes back to following its packages.
    const before = files && !own ? [] : this.palette;
    await this.writePalette(colours);
    this.studio.recordPalette({ before, after: colours }, sprites);
  }

  async writePalette(palette: readonly string[]): Promise<void> {
    await this.editor?.configure({ palette: [...palette] });
    await this.refresh();
  }

  /**
   * Takes out the package `bitmap` if nothing needs it, since it rules out the V1. The editor asks the user about one
   * that is not on record as added here, so that is tried only with `mayAsk`. Resolves to whether it is there in vain.
   */
  async releaseBitmap(mayAsk: boolean): Promise<boolean> {
    const files = await this.readFiles();
    const { dependencies, makedock } = looseConfig(files);
    if (!this.isMicrobit || !files || !has(dependencies, "bitmap")) return false;
    if (hasColourSprites(this.studio.collection) || usesBitmaps(files)) return false;
    if (!mayAsk && !has((Object(makedock) as JsonObject).added, "bitmap")) return true;
    return this.editor!.configure({ removePackage: "bitmap" }).then(
      () => false,
      () => true,
    );
  }
}
