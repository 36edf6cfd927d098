import type { DeclaredExtension } from "../../../host/contracts.js";
import { wrap } from "../../../pxt/patch.js";
import { MAIN_TS } from "../../files.js";
import type { Host } from "../host.js";
import { makecode, project, view, type BlocksEditor, type ExtensionPackage } from "../internals.js";
import { OpenCategory } from "./open-category.js";
import { keepDefinitions } from "../starting/kept-definitions.js";
import { blockTypesIn, fetchDefinitions, redefineBlocks } from "./workspace.js";

/** Defining the blocks anew keeps the compiler busy, so it waits for a pause in an extension's writes. */
const WRITING_PAUSE = 600;

/** The lines that blocks are made from. An edit to any other changes only what the program does. */
function declarations(): string {
  const sources = Object.entries(project().getAllFiles()).filter(([name]) => name !== MAIN_TS);
  const lines = sources.flatMap(([name, text]) => {
    if (name.endsWith(".jres")) return text;
    return name.endsWith(".ts") ? (text.match(/^.*(\/\/%|\b(export|namespace|enum|class)\b).*/gm) ?? []) : [];
  });
  return [...Object.keys(makecode.E.pkg.mainPkg.deps), ...lines].join("\n");
}

function isInUse(blocks: BlocksEditor): boolean {
  const { DropDownDiv, WidgetDiv } = makecode.pxt.blocks.requireBlockly();
  // What a search has found could not be shown again.
  const showsSearch = blocks.isFlyoutVisible() && blocks.toolbox?.selectedTreeRow?.nameid === "search";
  return showsSearch || blocks.isIncomplete() || DropDownDiv.isVisible() || WidgetDiv.isVisible();
}

/** The Blocks toolbox: extensions' buttons, and the blocks that extensions write. */
export class Toolbox {
  #buttons?: ExtensionPackage[];
  #shownDeclarations?: string;
  #timer?: ReturnType<typeof setTimeout>;
  #category?: OpenCategory;

  constructor(private readonly host: Host) {}

  attach(): void {
    const blocks = view().blocksEditor;
    let declaredByPackages: ExtensionPackage[] = [];
    Object.defineProperty(blocks, "extensions", {
      get: () => this.#buttons ?? declaredByPackages,
      set: (packages: ExtensionPackage[]) => (declaredByPackages = packages),
    });
    wrap(blocks, "getNamespaces", (original) => {
      blocks.extensionsMap = {};
      const own = (blocks.extensions ?? []).map(({ config }) => config.extension.namespace || config.name);
      return [...new Set([...original(), ...own])];
    });
    wrap(blocks, "openExtension", (_original, name) => {
      blocks.closeFlyout();
      this.host.tell("extension", name);
    });
    wrap(blocks, "refreshToolbox", (original) => {
      this.#shownDeclarations ??= declarations();
      original();
    });
    this.#category = new OpenCategory(blocks);
  }

  setExtensions(extensions: readonly DeclaredExtension[]): void {
    this.#buttons = extensions.map(({ name, ...extension }) => ({ config: { name, extension } }));
    void this.#category?.keepThrough(() => view().blocksEditor.refreshToolbox());
  }

  /** Brings the blocks up to date with the project's files, soon. */
  update(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#update(), WRITING_PAUSE);
  }

  async #update(): Promise<void> {
    const { blocksEditor: blocks } = view();
    const current = declarations();
    if (current === this.#shownDeclarations) return;
    const isShown = (): boolean => view().editor === blocks;
    if (isShown() && isInUse(blocks)) return this.update();

    const defined = await fetchDefinitions();
    keepDefinitions();
    // Blocks are defined afresh whenever they come back on show.
    if (!isShown()) return void (this.#shownDeclarations = undefined);
    if (isInUse(blocks) || current !== declarations()) return this.update();
    // A block that has lost its definition would vanish. With the old one it stays, and is marked as an error.
    const wasDefined = blocks.blockInfo?.blocksById ?? {};
    const types = blockTypesIn(blocks.getCurrentSource());
    if (types.some((type) => Object.hasOwn(wasDefined, type) && !defined.includes(type))) return;
    this.#shownDeclarations = current;
    await this.#category?.keepThrough(redefineBlocks);
  }
}
