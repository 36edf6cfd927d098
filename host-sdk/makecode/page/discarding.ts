import { wrap } from "../../pxt/patch.js";
import { MAIN_TS } from "../files.js";
import { blocksOnShow, project, view } from "./internals.js";
import type { OpenFiles } from "./open-files.js";
import { EMPTY_BLOCKS } from "./opening.js";

/**
 * Mends "Discard and go to Blocks", which fails unless the blocks have been on show since the editor opened.
 * There may be no earlier blocks at all, so a copy of the text is kept.
 */
export function mendDiscarding(files: OpenFiles): void {
  const { textEditor } = view();
  wrap(textEditor, "showBlockConversionFailedDialog", (original, file) => {
    // The text can stay as it is, since the blocks write it anew once they have loaded.
    const restore = wrap(view(), "saveBlocksToTypeScriptAsync", async () => {
      project().files[file]!.content ||= EMPTY_BLOCKS;
      const code = project().files[MAIN_TS]?.content;
      void blocksOnShow().then(() => files.keepIfRewritten(code));
      return textEditor.getCurrentSource();
    });
    return original(file).finally(restore);
  });
}
