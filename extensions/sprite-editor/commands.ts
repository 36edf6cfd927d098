import { english, str } from "../../protocol/support/localize/english.js";
import { firstFew } from "../../protocol/support/localize/first-few.js";
import { msg, translated } from "../../protocol/support/localize/locale.js";
import { Queue } from "../../protocol/support/queue.js";
import { pickFiles } from "../sdk/lit/file-input.js";
import { askToConfirm } from "../sdk/lit/widgets/dialog.js";
import type { Notices } from "../sdk/lit/widgets/notices.js";
import { saveFile } from "../sdk/lit/save-file.js";
import { copyToClipboard } from "./clipboard.js";
import { blank, describeSize, isEmpty, sameSize, type Bitmap } from "./model/bitmap.js";
import { placesOf, placesWith } from "./model/code/code-uses.js";
import type { Easel, Tool } from "./model/easel.js";
import { parseLiterals, toLiteral } from "./model/formats/literal.js";
import { projectArt } from "./model/code/project-art.js";
import { parsePythonImages, toPythonImage } from "./model/code/python-code.js";
import { LED_SIZE, qualified } from "./model/sprites.js";
import type { Studio } from "./model/studio.js";
import { tilemapsWith } from "./model/formats/tilemaps.js";
import { LED_PALETTE } from "./views/painting.js";
import type { ProjectLink } from "./project-link.js";
import { editProperties } from "./views/properties-dialog.js";
import { editAsText, showGallery } from "./views/sprite-dialogs.js";

const IMPORTABLE = "image/*,.ase,.aseprite,.piskel,.jres,.json,.ts,.py,.txt,.hex,.gpl,.pal";

function picturesIn(text: string): Bitmap[] {
  const images = parsePythonImages(text);
  return images.length > 0 ? images : parseLiterals(text);
}

/** Asks before a sprite goes that is used in these places, if there are any. */
async function agreesToBreak(places: readonly string[], heading: string, label: string): Promise<boolean> {
  if (places.length === 0) return true;
  return askToConfirm({
    heading,
    body: msg(
      str`It is used in {${firstFew(places, 3).map(translated)}, list}, which will not work without it.`,
    ),
    no: msg("Keep it"),
    yes: label,
    kind: "danger",
  });
}

/** What the buttons, keys and drops do. A command that fails throws, and has changed nothing. */
export class Commands {
  /** For the Paste button: a sandboxed frame may read the system's clipboard only in a paste event. */
  clipboard = "";
  readonly #steps = new Queue();
  /** How often the user has turned a step down. Steps that waited behind one are dropped. */
  #refusals = 0;

  constructor(
    private readonly studio: Studio,
    private readonly easel: Easel,
    private readonly project: ProjectLink,
    private readonly notices: Notices,
  ) {}

  get palette(): readonly string[] {
    return this.studio.sprite?.led ? LED_PALETTE : this.project.palette;
  }

  chooseTool(tool: Tool): void {
    if (this.easel.isBusy || (tool !== "select" && tool !== "hand")) this.easel.cancel();
    this.easel.tool = tool;
  }

  selectAll(): void {
    this.chooseTool("select");
    this.easel.selectAll();
  }

  create(kind: "led" | "colour"): void {
    const sprite =
      kind === "led"
        ? { name: "picture", frames: [blank(LED_SIZE)], led: { shown: true } }
        : { name: "sprite", frames: [blank({ width: 16, height: 16 })] };
    this.studio.create({ ...sprite, tags: [] });
    this.easel.brush.colour ||= 1;
  }

  /** Undo or redo. Like Rename it keeps the names that the program uses, and like Delete it asks. */
  retrace(step: "undo" | "redo"): Promise<void> {
    const { studio } = this;
    const refusals = this.#refusals;
    return this.#steps.run(async () => {
      if (refusals !== this.#refusals) return;
      if (studio.changesNames(step)) await this.project.readFiles();
      const lost = studio
        .namesLostBy(step)
        .filter(([, names]) => names.some((name) => studio.uses?.has(name)));
      const places = placesWith(
        lost.flatMap(([, names]) => names),
        studio.uses,
      );
      const label = step === "undo" ? msg("Undo") : msg("Redo");
      const names = lost.map(([{ name }]) => name);
      const heading =
        step === "undo"
          ? english(str`Undo, and remove {${firstFew(names, 3)}, list}?`)
          : english(str`Redo, and remove {${firstFew(names, 3)}, list}?`);
      if (await agreesToBreak(places, translated(heading), label)) studio[step]();
      else this.#refusals++;
    });
  }

  async openGallery(): Promise<void> {
    const { studio, project } = this;
    const others = projectArt((await project.readFiles()) ?? {});
    const chosen = await showGallery(studio.collection.sprites, others, project.palette, project.isMicrobit);
    if (typeof chosen === "string") this.create(chosen);
    else if (chosen && "id" in chosen) studio.select(chosen);
    else if (chosen) studio.create(chosen);
  }

  async editProperties(): Promise<void> {
    await this.project.readFiles();
    if (await editProperties(this.studio, this.project)) await this.#delete();
  }

  async editPalette(): Promise<void> {
    await (await import("./views/palette-dialog.js")).editPalette(this.studio, this.project);
  }

  /** Copies a name or a line for the user's code. */
  copyCode(code: string): void {
    this.#tell(
      copyToClipboard(code)
        ? english(str`${code} is copied. Paste it into your code.`)
        : english(str`Type ${code} in your code.`),
    );
  }

  copy(): string {
    return (this.clipboard = this.#selectedAsText());
  }

  cut(): string {
    const text = this.copy();
    this.easel.deleteSelected();
    return text;
  }

  /** One picture floats over the frame. Several become frames. */
  paste(text = this.clipboard): void {
    const { studio, easel } = this;
    const frames = picturesIn(text);
    if (!studio.frame) return studio.create({ name: "sprite", frames, tags: [] });
    this.#tellingOfGrowth(() => {
      if (frames.length === 1) easel.paste(frames[0]!);
      else studio.putFrames(frames, isEmpty(studio.frame!) ? "instead" : "after");
    });
  }

  /** Without a selection the text is the whole frame. */
  editAsText(): Promise<void> {
    return editAsText(
      this.#selectedAsText(),
      this.project.python
        ? msg("Copy it into your code, or paste Image(…) here. Several become frames.")
        : msg("Copy it into your code, or paste img or bmp literals here. Several become frames."),
      (text) => {
        if (this.easel.selection) this.paste(text);
        else this.#tellingOfGrowth(() => this.studio.putFrames(picturesIn(text), "instead"));
      },
    );
  }

  async importFiles(files: File[]): Promise<void> {
    if (files.length === 0) return;
    const { Import } = await import("./import/import-files.js");
    await new Import(files, this.studio, this.project, this.notices).run();
  }

  async pickAndImport(): Promise<void> {
    await this.importFiles(await pickFiles({ accept: IMPORTABLE, multiple: true }));
  }

  async export(): Promise<void> {
    const file = await (
      await import("./export.js")
    ).exportSprite(this.studio, this.palette, this.project.palette);
    if (file) await saveFile(this.project.editor, file);
  }

  async #delete(): Promise<void> {
    const { studio } = this;
    const sprite = studio.sprite!;
    const tilemaps = tilemapsWith(studio.collection.foreign, qualified(sprite.id));
    // The dialog before this may have been open while the program was edited.
    await this.project.readFiles();
    const places = [
      ...placesOf(sprite, studio.uses),
      ...tilemaps.map((name) => english(str`the tilemap ${name}`)),
    ];
    if (!(await agreesToBreak(places, msg(str`Delete ${sprite.name}?`), msg("Delete")))) return;
    studio.remove();
    this.#tell(english(str`${sprite.name} is deleted. Undo brings it back.`));
  }

  #selectedAsText(): string {
    if (this.project.python && this.studio.sprite?.led) return toPythonImage(this.easel.selected);
    return toLiteral(this.easel.selected, this.project.isMicrobit ? "bmp" : "img");
  }

  #tell(text: string): void {
    this.notices.show({ kind: "info", text });
  }

  #tellingOfGrowth(edit: () => void): void {
    const before = this.studio.frame!;
    edit();
    const after = this.studio.frame!;
    if (!sameSize(before, after))
      this.#tell(english(str`The sprite has grown to ${describeSize(after)} to hold it.`));
  }
}
