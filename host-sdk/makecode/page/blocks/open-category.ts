import { wrap } from "../../../pxt/patch.js";
import type { BlocksEditor } from "../internals.js";

/** Blockly tells its listeners of changes in a task after the next frame. */
const changesHeard = (): Promise<void> =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** The toolbox's open category, which MakeCode closes at any change to the workspace. */
export class OpenCategory {
  #keepers = 0;

  constructor(private readonly blocks: BlocksEditor) {
    wrap(blocks, "hideFlyout", (original) => {
      if (this.#keepers === 0) original();
    });
  }

  /** Makes a change that is not the user's. The category stays open where it was scrolled to, with its new blocks. */
  async keepThrough(change: () => unknown): Promise<void> {
    if (!this.blocks.isFlyoutVisible()) return void (await change());
    this.#keepers++;
    let isStillThere: boolean;
    try {
      await change();
      isStillThere = this.#refill();
      await changesHeard();
    } finally {
      this.#keepers--;
    }
    if (!isStillThere) this.blocks.closeFlyout();
  }

  #refill(): boolean {
    const { toolbox, editor } = this.blocks;
    const open = toolbox?.selectedTreeRow;
    const index = toolbox?.items.findIndex(
      ({ nameid, subns }) => nameid === open?.nameid && subns === open.subns,
    );
    if (!toolbox || index === undefined || index < 0) return false;
    const flyout = editor!.getFlyout().getWorkspace();
    const { scrollX, scrollY } = flyout;
    toolbox.setSelection(toolbox.items[index]!, index, true);
    flyout.scroll(scrollX, scrollY);
    return true;
  }
}
