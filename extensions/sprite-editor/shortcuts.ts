import { arrowStep, shortcutKey } from "../sdk/common/keys.js";
import type { Page } from "./page.js";
import { TOOLS } from "./views/toolbox.js";

function isForPage(event: Event): boolean {
  return !(event.composedPath() as Element[]).some(({ localName }) =>
    ["dialog", "select", "textarea"].includes(localName),
  );
}

function commandFor(
  event: KeyboardEvent,
  { studio, easel, commands, stage }: Page,
): (() => unknown) | undefined {
  const { ctrlKey, metaKey, shiftKey, altKey } = event;
  const { sprite } = studio;
  const key = shortcutKey(event);
  // AltGr, which some keyboards need for brackets, arrives as Ctrl with Alt.
  if ((ctrlKey && !altKey) || metaKey) {
    if (key === "y" || (key === "z" && shiftKey)) return () => commands.retrace("redo");
    if (key === "z") return () => commands.retrace("undo");
    return key === "a" && sprite ? () => commands.selectAll() : undefined;
  }
  if (!sprite) return undefined;
  const step = arrowStep(event);
  if (step) return easel.selection && !easel.isBusy ? () => easel.nudge(step) : undefined;
  const { length } = commands.palette;
  const tool = TOOLS.find(([, , shortcut]) => shortcut === key);
  if (tool) return () => commands.chooseTool(tool[0]);
  if (/^\d$/.test(key)) return () => easel.chooseColour(Math.min(Number(key), length - 1));
  if (key === "[" || key === "]")
    return () => easel.chooseColour((easel.brush.colour + (key === "]" ? 1 : length - 1)) % length);
  if (key === "," || key === ".")
    return () => studio.select(sprite, studio.frameIndex + (key === "." ? 1 : -1));
  if (["+", "=", "-"].includes(key)) return () => stage()?.zoomBy(key === "-" ? 0.5 : 2);
  if (key === "Delete" || key === "Backspace") return () => easel.selection && easel.deleteSelected();
  return key === "Escape" ? () => easel.cancel() : undefined;
}

/** Makes the editor's keys work anywhere on the page. */
export function listenForShortcuts(page: Page): void {
  const { studio, commands, attempt } = page;
  addEventListener("keydown", (event) => {
    const command = isForPage(event) && commandFor(event, page);
    if (!command) return;
    event.preventDefault();
    attempt(command);
  });
  for (const type of ["copy", "cut"] as const) {
    document.addEventListener(type, (event) => {
      if (!isForPage(event) || !studio.sprite) return;
      event.preventDefault();
      attempt(() => event.clipboardData?.setData("text/plain", commands[type]()));
    });
  }
  document.addEventListener("paste", (event) => {
    const files = [...(event.clipboardData?.files ?? [])];
    const text = event.clipboardData?.getData("text/plain");
    if (isForPage(event))
      attempt(() => (files.length > 0 ? commands.importFiles(files) : commands.paste(text || undefined)));
  });
}
