import { printedKey, type Holds } from "../../protocol/support/page/holds.js";
import type { Control } from "./controls.js";

/** The control that each key holds, by what is printed on the key. */
export type KeyMap = Readonly<Record<string, Control>>;

/** Starts the name of each holder that is a key. */
export const KEY = "key:";

/** The keys for the board's own buttons and touch pads. */
export const BOARD_KEYS: KeyMap = { A: "A", B: "B", L: "logo", 0: "P0", 1: "P1", 2: "P2" };
/** The keys for a display shield's buttons. */
export const SHIELD_KEYS: KeyMap = {
  ArrowLeft: "left",
  ArrowUp: "up",
  ArrowDown: "down",
  ArrowRight: "right",
  A: "a",
  B: "b",
  M: "menu",
};

function controlOf(event: KeyboardEvent, keys: KeyMap): Control | undefined {
  const target = event.composedPath()[0] as HTMLElement;
  const name = printedKey(event);
  if (
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    target.matches("select, textarea, input:not([type=range])")
  )
    return undefined;
  if (name.startsWith("Arrow") && target.matches("input")) return undefined;
  return event.key === " " || event.key === "Enter" ? (target.dataset.control as Control) : keys[name];
}

/** Holds a control for as long as its key is down, wherever in the panel the focus goes meanwhile. */
export function pressKey(event: KeyboardEvent, holds: Holds<Control>, keys: KeyMap): void {
  const isHeld = holds.has(KEY + event.code);
  const control = controlOf(event, keys);
  // The key must not also click the button, or scroll the page.
  if (isHeld || control) event.preventDefault();
  if (control && !isHeld && !event.repeat) holds.press(KEY + event.code, control, event.shiftKey);
}

/** Lets go of what the key holds. */
export function liftKey(event: KeyboardEvent, holds: Holds<Control>): void {
  if (holds.has(KEY + event.code)) event.preventDefault();
  holds.set(KEY + event.code, undefined);
}
