import type { Commands } from "./commands.js";
import type { Easel } from "./model/easel.js";
import type { Studio } from "./model/studio.js";
import type { Stage } from "./stage.js";
import { TOOLS } from "./toolbox.js";

export interface Targets {
  studio: Studio;
  easel: Easel;
  commands: Commands;
  stage(): Stage | undefined;
  /** Runs a command, redraws, and reports its failure. */
  attempt(command: () => unknown): void;
}

function isForPage(event: Event): boolean {
  return !(event.composedPath() as Element[]).some(({ localName }) =>
    ["dialog", "select", "textarea"].includes(localName),
  );
}

function commandFor(
  { key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent,
  { studio, easel, commands, stage }: Targets,
): (() => unknown) | undefined {
  const { sprite } = studio;
  const letter = key.toLowerCase();
  // AltGr, which some keyboards need for brackets, arrives as Ctrl with Alt.
  if ((ctrlKey && !altKey) || metaKey) {
    if (letter === "y" || (letter === "z" && shiftKey)) return () => studio.redo();
    if (letter === "z") return () => studio.undo();
    return letter === "a" && sprite ? () => commands.selectAll() : undefined;
  }
  if (!sprite) return undefined;
  const { length } = commands.palette;
  const tool = TOOLS.find(([, , shortcut]) => shortcut === letter);
  if (tool) return () => commands.chooseTool(tool[0]);
  if (/^\d$/.test(key)) return () => (easel.brush.colour = Math.min(Number(key), length - 1));
  if (key === "[" || key === "]")
    return () => (easel.brush.colour = (easel.brush.colour + (key === "]" ? 1 : length - 1)) % length);
  if (key === "," || key === ".")
    return () => studio.select(sprite, studio.frameIndex + (key === "." ? 1 : -1));
  if (["+", "=", "-"].includes(key)) return () => stage()?.zoomBy(key === "-" ? 0.5 : 2);
  if (key === "Delete" || key === "Backspace") return () => easel.selection && easel.deleteSelected();
  return key === "Escape" ? () => easel.cancel() : undefined;
}

export function listenForShortcuts(targets: Targets): void {
  const { studio, commands, attempt } = targets;
  addEventListener("keydown", (event) => {
    const command = isForPage(event) && commandFor(event, targets);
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
    const file = event.clipboardData?.files[0];
    const text = event.clipboardData?.getData("text/plain");
    if (isForPage(event))
      attempt(() => (file ? commands.importFile(file) : commands.paste(text || undefined)));
  });
}
