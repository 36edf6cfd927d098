import type { Editor } from "../client/index.js";
import { watchPalette, type PaletteWatch } from "../common/project-palette.js";
import { decodeText, DEFAULT_PALETTE, LIMITS } from "../common/shared.js";
import { readFile } from "../ui/file-input.js";
import type { Notices } from "../ui/notices.js";
import { saveFile } from "../ui/save-file.js";
import { blank, isEmpty, sameSize } from "./model/bitmap.js";
import { findUses } from "./model/code-uses.js";
import type { Easel, Tool } from "./model/easel.js";
import { readJres } from "./model/jres.js";
import { parseLiterals, toLiteral } from "./model/literal.js";
import { projectArt } from "./model/project-art.js";
import { LED_SIZE, USUAL_INTERVAL } from "./model/sprites.js";
import type { Studio } from "./model/studio.js";
import { counted, describeSize } from "./model/wording.js";
import { LED_PALETTE } from "./painting.js";
import { editProperties } from "./properties-dialog.js";
import { editAsText, showGallery } from "./sprite-dialogs.js";

/** What the buttons, keys and drops do. A command that fails throws, and has changed nothing. */
export class Commands {
  editor?: Editor;
  projectPalette = DEFAULT_PALETTE;
  /** For the Paste button: a sandboxed frame may read the system's clipboard only in a paste event. */
  clipboard = "";
  #paletteWatch?: PaletteWatch;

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

  connect(editor: Editor, redraw: () => void): void {
    this.editor = editor;
    this.#paletteWatch = watchPalette(editor, (palette) => {
      this.projectPalette = palette;
      this.easel.brush.colour = Math.min(this.easel.brush.colour, palette.length - 1);
      redraw();
    });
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

  async editProperties(): Promise<void> {
    this.studio.uses = findUses(await this.#projectFiles());
    if (!(await editProperties(this.studio))) return;
    const { name } = this.studio.sprite!;
    this.studio.remove();
    this.#tell(`${name} is deleted. Undo brings it back.`);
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
    const frames = parseLiterals(text);
    if (!studio.frame) return studio.add([{ name: "sprite", frames, tags: [] }]);
    this.#tellingOfGrowth(() => {
      if (frames.length === 1) easel.paste(frames[0]!);
      else studio.putFrames(frames, isEmpty(studio.frame!) ? "instead" : "after");
    });
  }

  /** Without a selection the text is the whole frame. */
  editAsText(): Promise<void> {
    return editAsText(this.#selectedAsText(), (text) => {
      if (this.easel.selection) this.paste(text);
      else this.#tellingOfGrowth(() => this.studio.putFrames(parseLiterals(text), "instead"));
    });
  }

  async importFile(file: File): Promise<void> {
    if (/\.(jres|json)$/i.test(file.name)) {
      // A larger one could not be saved.
      const { artworks, foreign } = readJres(decodeText(await readFile(file, LIMITS.writeBytes)));
      if (artworks.length === 0) throw new Error("It holds no pictures.");
      this.studio.add(artworks, foreign);
      const untimed = artworks.filter(({ frames, interval }) => frames.length > 1 && !interval).length;
      if (untimed > 0)
        this.#tell(
          `The file gives no speed for ${counted(untimed, "animation")}, so a frame takes ${USUAL_INTERVAL} ms.`,
        );
      return;
    }
    const [{ importPng }] = await Promise.all([import("./sheet-import.js"), this.#paletteWatch?.refresh()]);
    const artworks = await importPng(file, this.projectPalette, this.notices);
    if (artworks.length > 0) this.studio.add(artworks);
  }

  async export(): Promise<void> {
    const file = await (await import("./export.js")).exportSprite(this.studio, this.palette);
    if (file) await saveFile(this.editor, file);
  }

  #selectedAsText(): string {
    return toLiteral(this.easel.selected, this.isMicrobit ? "bmp" : "img");
  }

  #tell(text: string): void {
    this.notices.show({ kind: "info", text });
  }

  #tellingOfGrowth(edit: () => void): void {
    const before = this.studio.frame!;
    edit();
    const after = this.studio.frame!;
    if (!sameSize(before, after)) this.#tell(`The sprite has grown to ${describeSize(after)} to hold it.`);
  }

  /** Empty where the editor does not allow reading them. */
  async #projectFiles(): Promise<Record<string, string>> {
    return (await this.editor?.userCode().catch(() => undefined)) ?? {};
  }
}
