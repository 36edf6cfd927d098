import { wrap } from "../../../pxt/patch.js";
import { makecode, view } from "../internals.js";

/** Loading would move the blocks to the top left corner, which is an edit of its own, and scroll there. */
async function keepingLayout(load: () => unknown): Promise<void> {
  const { blocksEditor } = view();
  const workspace = blocksEditor.editor!;
  const { scrollX, scrollY } = workspace;
  const restore = wrap(blocksEditor, "initLayout", () => {});
  try {
    await load();
  } finally {
    restore();
  }
  workspace.scroll(scrollX, scrollY);
}

/** MakeCode scrolls to the left whatever the language, which hides the blocks' ends where they start at the right. */
export function scrollToStart(): void {
  const workspace = view().blocksEditor.editor;
  if (!workspace?.RTL) return;
  const { viewWidth, contentLeft, contentWidth } = workspace.getMetrics();
  workspace.scroll(viewWidth - contentLeft - contentWidth - 10, workspace.scrollY);
}

/** The types of the blocks in some XML, each once. */
export function blockTypesIn(xml: string): string[] {
  const elements = new DOMParser().parseFromString(xml, "text/xml").querySelectorAll("block, shadow");
  return [...new Set([...elements].map((element) => element.getAttribute("type") ?? ""))];
}

/** MakeCode loads what it can of blocks that are not all defined, without a word, and saves that in their place. */
export function undefinedBlocks(xml: string): string[] {
  const { Blocks } = makecode.pxt.blocks.requireBlockly();
  return blockTypesIn(xml).filter((type) => !Object.hasOwn(Blocks, type));
}

/** Has MakeCode define the blocks anew, fill the toolbox with them, and make the workspace from `xml`. */
export function loadBlocks(xml: string): Promise<void> {
  return keepingLayout(async () => {
    const { blocksEditor, editorFile } = view();
    // The caller has fetched the definitions. Asking for them again would leave the workspace covered meanwhile.
    const restore = wrap(makecode.E.compiler, "clearCaches", () => {});
    try {
      await blocksEditor.loadFileAsync(editorFile!);
      blocksEditor.delayLoadXml = xml;
      blocksEditor.domUpdate();
      await blocksEditor.loadingXmlPromise;
    } finally {
      restore();
    }
  });
}

/** Remakes the workspace from fresh definitions, and keeps what can be undone. */
export async function redefineBlocks(): Promise<void> {
  const { blocksEditor } = view();
  const workspace = blocksEditor.editor!;
  const [undo, redo] = [[...workspace.getUndoStack()], [...workspace.getRedoStack()]];
  // Undo finds its blocks by their ids.
  await loadBlocks(blocksEditor.serializeBlocks(false, true));
  workspace.getUndoStack().splice(0, Infinity, ...undo);
  workspace.getRedoStack().splice(0, Infinity, ...redo);
}

/** Has the compiler work out the blocks afresh, and gives their ids. */
export async function fetchDefinitions(): Promise<string[]> {
  const { compiler } = makecode.E;
  compiler.clearCaches();
  return Object.keys((await compiler.getBlocksAsync()).blocksById);
}
