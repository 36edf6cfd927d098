import { shortcutKey } from "../sdk/common/keys.js";
import type { Shield } from "./model/shield.js";
import type { Button } from "./model/wire.js";

const KEYS: Record<string, Button> = {
  ArrowLeft: "left",
  ArrowRight: "right",
  ArrowUp: "up",
  ArrowDown: "down",
  a: "a",
  Enter: "a",
  b: "b",
  Escape: "b",
  "`": "menu",
};
/** By their numbers in the standard mapping. */
const PAD_BUTTONS: [number, Button][] = [
  [0, "a"],
  [1, "b"],
  [9, "menu"],
  [12, "up"],
  [13, "down"],
  [14, "left"],
  [15, "right"],
];
const STICK_THRESHOLD = 0.5;

/** Lets the keyboard and gamepads press the buttons of the shield on show, while `isEnabled`. */
export function listenForInput(shown: { readonly shield: Shield }, isEnabled: () => boolean): void {
  addEventListener("keydown", (event) => {
    const key = shortcutKey(event);
    const path = event.composedPath() as Element[];
    const belongsToControl = path.some(
      ({ localName }) =>
        localName === "dialog" || localName === "input" || (localName === "button" && key === "Enter"),
    );
    if (belongsToControl || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === "p" && !event.repeat) shown.shield.togglePower();
    const button = Object.hasOwn(KEYS, key) ? KEYS[key] : undefined;
    if (!button || !isEnabled()) return;
    event.preventDefault();
    // By its place, since Shift may change what the key is called before it rises.
    shown.shield.buttons.set(`key:${event.code}`, button);
  });
  addEventListener("keyup", ({ code, key }) => {
    shown.shield.buttons.set(`key:${code}`, undefined);
    // macOS sends no keyup for other keys while Command is down.
    if (key === "Meta") shown.shield.buttons.letGo("key:");
  });
  addEventListener("blur", () => shown.shield.buttons.letGo());
  document.addEventListener("visibilitychange", () => shown.shield.buttons.release());

  let polling = false;
  const poll = (): void => {
    const pads = navigator.getGamepads().flatMap((pad) => pad ?? []);
    const down = new Set(isEnabled() ? pads.flatMap(pressedOn) : []);
    for (const [, button] of PAD_BUTTONS)
      shown.shield.buttons.set(`pad:${button}`, down.has(button) ? button : undefined);
    polling = pads.length > 0;
    if (polling) requestAnimationFrame(poll);
  };
  addEventListener("gamepadconnected", () => polling || poll());
}

function pressedOn({ buttons, axes: [x = 0, y = 0] }: Gamepad): Button[] {
  const stick: [number, Button][] = [
    [-x, "left"],
    [x, "right"],
    [-y, "up"],
    [y, "down"],
  ];
  const pushed = stick.filter(([amount]) => amount > STICK_THRESHOLD);
  return [...PAD_BUTTONS.filter(([index]) => buttons[index]?.pressed), ...pushed].map(([, button]) => button);
}
