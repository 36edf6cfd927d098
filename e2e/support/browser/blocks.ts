import { expect } from "./test.js";

/** What a person does in our copy of the MakeCode editor. */
export function blocksOn(page) {
  const editor = page.frameLocator('iframe[title="MakeCode editor"]');
  const category = (name) =>
    editor.locator(".blocklyTreeRow").filter({ has: editor.getByText(name, { exact: true }) });
  const block = (type) => editor.locator(`#blocksEditor svg.blocklySvg .blocklyBlockCanvas .${type}`).first();
  const inFlyout = (type) => editor.locator(`.blocklyFlyout .${type}`).filter({ visible: true }).first();
  /** The workspace and the flyout scroll only by the wheel. */
  async function scrollTo(item, within) {
    await expect(item).toBeVisible();
    const box = await editor.locator(within).filter({ visible: true }).first().boundingBox();
    await expect(async () => {
      const { x, y } = await item.boundingBox();
      const below = y + 60 - box.y - box.height;
      if (below <= 0) return;
      await page.mouse.move(x, box.y + 10);
      await page.mouse.wheel(0, below + 20);
      throw new Error("The block is below the edge.");
    }).toPass({ timeout: 30_000 });
  }
  return {
    editor,
    /** In the demo, which covers the editor until it can be used. */
    async opened() {
      const failure = page.locator("md-blocks-editor").getByRole("alert");
      await page
        .locator("md-blocks-editor .frame:not([inert]) iframe")
        .or(failure)
        .waitFor({ timeout: 150_000 });
      expect(await failure.allTextContents()).toEqual([]);
    },
    category,
    block,
    scrollTo: (type) => scrollTo(block(type), "#blocksEditor svg.blocklySvg"),
    simulator: () => page.frames().find((frame) => frame.url().includes("makecode/simulator.html#")),
    code: editor.locator("#monacoEditorInner .view-lines"),
    /**
     * Drags a block from an open category until its top left corner is `x, y` from that of `target`. New definitions
     * close the category for a moment, so it reaches again until it holds the block, and opens `within` if need be.
     */
    async drag(type, target, { x, y }, within = undefined) {
      const grip = { x: 16, y: 12 };
      let attempts = 0;
      await expect(async () => {
        if (attempts++ > 0) {
          await page.mouse.up();
          if (within && (await inFlyout(type).isHidden())) await category(within).click();
        }
        await expect(inFlyout(type)).toBeVisible({ timeout: 10_000 });
        await scrollTo(inFlyout(type), ".blocklyToolboxFlyout");
        const from = await inFlyout(type).boundingBox();
        await page.mouse.move(from.x + grip.x, from.y + grip.y);
        await page.mouse.down();
        await page.mouse.move(from.x + grip.x + 40, from.y + grip.y, { steps: 2 });
        await expect(editor.locator(`.blocklyDragging.${type}`)).toBeVisible({ timeout: 3000 });
      }).toPass({ timeout: 90_000 });
      const to = await target.boundingBox();
      await page.mouse.move(to.x + x + grip.x, to.y + y + grip.y, { steps: 4 });
      await page.mouse.up();
    },
    /** Waits for the notice that has this text, and closes it. */
    dismiss: (text) =>
      editor.getByRole("alert").filter({ hasText: text }).getByRole("button", { name: "OK" }).click(),
    download: () => editor.locator(".download-button").filter({ visible: true }).first().click(),
    async pressButton(categoryName, label) {
      await category(categoryName).click();
      await editor.locator(".blocklyFlyoutButton", { hasText: label }).filter({ visible: true }).click();
    },
  };
}

/** Where the first statement goes in "on start" or "forever". */
export const INSIDE = { x: 16, y: 46 };

/** For a program's first output. The editor is open before it has checked the libraries, which is most of its start. */
export const FIRST_RUN = { timeout: 90_000 };
