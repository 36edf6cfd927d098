import type { Editor } from "../client/index.js";
import { decodeText, DEFAULT_PALETTE, LIMITS } from "../common/shared.js";
import { readFile } from "../ui/file-input.js";
import type { Notices } from "../ui/notices.js";
import { saveFile } from "../ui/save-file.js";
import { blank, fitTo } from "./model/bitmap.js";
import type { Easel, Tool } from "./model/easel.js";
import { readJres } from "./model/jres.js";
import { parseLiteral, toLiteral } from "./model/literal.js";
import { projectArt, projectPalette } from "./model/project-art.js";
import { LED_SIZE } from "./model/sprites.js";
import type { Studio } from "./model/studio.js";
import { LED_PALETTE } from "./painting.js";
import { editAsText, showGallery } from "./sprite-dialogs.js";

/** What the buttons, keys and drops do. A command that fails throws, and has changed nothing. */
export class Commands {
  editor?: Editor;
  projectPalette = DEFAULT_PALETTE;
  /** For the Paste button: a sandboxed frame may read the system's clipboard only in a paste event. */
  clipboard = "";

  constructor(
    private readonly studio: Studio,
    private readonly easel: Easel,
    private readonly notices: Notices,
  ) {}

  get isMicrobit(): boolean {
    return this.editor?.target.id === "microbit";
  }

  get palette(): readonly string[] {
    return this.studio.sprite?.led ? LED_PALETTE : this.projectPalette;
  }

  async readPalette(): Promise<void> {
    const palette = projectPalette(await this.#projectFiles(), this.editor?.target.runtime?.palette);
    if (palette.join() !== this.projectPalette.join()) this.projectPalette = palette;
    this.easel.brush.colour = Math.min(this.easel.brush.colour, palette.length - 1);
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
    const shown = !this.studio.collection.sprites.some(({ led }) => led?.shown);
    const sprite =
      kind === "led"
        ? { name: "picture", frames: [blank(LED_SIZE)], led: { shown } }
        : { name: "sprite", frames: [blank({ width: 16, height: 16 })] };
    this.studio.add([{ ...sprite, tags: [] }]);
    this.easel.brush.colour ||= 1;
  }

  async openGallery(): Promise<void> {
    const chosen = await showGallery(
      this.studio.collection.sprites,
      projectArt(await this.#projectFiles()),
      this.projectPalette,
      this.isMicrobit,
    );
    if (typeof chosen === "string") this.create(chosen);
    else if (chosen && "id" in chosen) this.studio.select(chosen);
    else if (chosen) this.studio.add([chosen]);
  }

  copy(): string {
    return (this.clipboard = toLiteral(this.easel.selected, this.isMicrobit ? "bmp" : "img"));
  }

  cut(): string {
    const text = this.copy();
    this.easel.deleteSelected();
    return text;
  }

  paste(text = this.clipboard): void {
    const piece = parseLiteral(text);
    if (this.studio.sprite) this.easel.paste(piece);
    else this.studio.add([{ name: "sprite", frames: [piece], tags: [] }]);
  }

  /** Without a selection the text is the whole frame, and a sprite grows to take it. */
  async editAsText(): Promise<void> {
    const { studio, easel } = this;
    const text = await editAsText(this.copy());
    if (text === undefined) return;
    const piece = parseLiteral(text);
    if (easel.selection) return easel.paste(piece);
    const { width, height } = studio.frame!;
    if (studio.sprite?.led) return void studio.setFrame(fitTo(piece, { width, height }));
    const size = { width: Math.max(width, piece.width), height: Math.max(height, piece.height) };
    studio.change({
      frames: studio.resized(size, false).with(studio.frameIndex, fitTo(piece, size)),
    });
  }

  async importFile(file: File): Promise<void> {
    if (/\.(jres|json)$/i.test(file.name)) {
      // A larger one could not be saved.
      const { artworks, foreign } = readJres(decodeText(await readFile(file, LIMITS.writeBytes)));
      if (artworks.length === 0) throw new Error("It holds no pictures.");
      return this.studio.add(artworks, foreign);
    }
    const [{ importPng }] = await Promise.all([import("./sheet-import.js"), this.readPalette()]);
    const artworks = await importPng(file, this.projectPalette, this.notices);
    if (artworks.length > 0) this.studio.add(artworks);
  }

  async export(): Promise<void> {
    const file = await (await import("./export.js")).exportSprite(this.studio, this.palette);
    if (file) await saveFile(this.editor, file);
  }

  /** Empty where the editor does not allow reading them. */
  async #projectFiles(): Promise<Record<string, string>> {
    return (await this.editor?.userCode().catch(() => undefined)) ?? {};
  }
}
