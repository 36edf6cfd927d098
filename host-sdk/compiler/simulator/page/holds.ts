// Runs in the simulator's frame. MakeCode lets go of a button when the pointer leaves it; here a key or a latch can keep
// it down. MakeCode's own handlers still do the pressing, so a program gets the events that it would get there.
import { Holds, printedKey } from "../../../../protocol/support/page/holds.js";

interface BoardView {
  buttonsOuter: Element[];
  headParts: Element;
  pins: Element[];
}

declare const pxsim: {
  runtime?: {
    board?: {
      viewHost?: { boardView: BoardView };
      edgeConnectorState: { pins: ({ mode: number } | null)[] };
    };
  };
  PinFlags: { Touch: number };
};

/** A new run draws a new board, whose controls are other elements and so are all up. */
const holds = new Holds<Element>(undefined, () => parent.postMessage({ type: "latched" }, "*"));
const heldByKey = new Map<string, Element>();

/** What can be held, by its key. A pin counts once the program takes it for a touch pad: otherwise it is a slider. */
function controls(): Record<string, Element | undefined> {
  const board = pxsim.runtime?.board;
  if (!board?.viewHost) return {};
  const { buttonsOuter, headParts, pins } = board.viewHost.boardView;
  const isPad = (at: number): boolean =>
    Boolean((board.edgeConnectorState.pins[at]?.mode ?? 0) & pxsim.PinFlags.Touch);
  const pads = Object.fromEntries([0, 1, 2].filter(isPad).map((at) => [at, pins[at]]));
  return { A: buttonsOuter[0], B: buttonsOuter[1], "A+B": buttonsOuter[2], L: headParts, ...pads };
}

function controlAt(target: EventTarget | null): Element | undefined {
  return Object.values(controls()).find((control) => target instanceof Node && control?.contains(target));
}

/** Whether the control goes down now. */
function press(control: Element, holder: string, latches: boolean): boolean {
  const wasUp = !holds.isDown(control);
  holds.press(holder, control, latches);
  return wasUp;
}

/** Whether nothing holds the control any more. */
function release(control: Element, holder: string): boolean {
  holds.set(holder, undefined);
  return !holds.isDown(control);
}

function onPointer(event: PointerEvent): void {
  const control = controlAt(event.target);
  if (!control || !event.isTrusted) return;
  const { type, target, shiftKey, button } = event;
  if (type === "pointerleave" && target !== control) return;
  const holder = `pointer:${event.pointerId}`;
  const passes =
    type === "pointerdown" ? press(control, holder, shiftKey || button === 2) : release(control, holder);
  if (!passes) event.stopPropagation();
}

function controlFor(event: KeyboardEvent): Element | undefined {
  return event.key === " " || event.key === "Enter" ? controlAt(event.target) : controls()[printedKey(event)];
}

function onKeyDown(event: KeyboardEvent): void {
  const control = controlFor(event);
  if (!control || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.repeat) return;
  heldByKey.set(event.code, control);
  if (press(control, event.code, event.shiftKey)) control.dispatchEvent(new PointerEvent("pointerdown"));
}

function liftKey(code: string): boolean {
  const control = heldByKey.get(code);
  if (control && release(control, code)) control.dispatchEvent(new PointerEvent("pointerup"));
  return heldByKey.delete(code);
}

const FIRST = { capture: true };
for (const type of ["pointerdown", "pointerup", "pointerleave", "pointercancel"] as const)
  addEventListener(type, onPointer, FIRST);
addEventListener("keydown", onKeyDown, FIRST);
addEventListener("keyup", (event) => liftKey(event.code) && event.stopPropagation(), FIRST);
addEventListener("blur", () => [...heldByKey.keys()].forEach(liftKey));
addEventListener("contextmenu", (event) => controlAt(event.target) && event.preventDefault());
addEventListener("message", ({ source, data }: MessageEvent<{ type?: string; on?: boolean } | null>) => {
  if (source === parent && data?.type === "latch") holds.latchesNext = data.on === true;
});
