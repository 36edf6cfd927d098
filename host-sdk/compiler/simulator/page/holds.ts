// Runs in the simulator's frame. MakeCode lets go of a button when the pointer leaves it; here a key or a latch can keep
// it down. MakeCode's own handlers still do the pressing, so a program gets the events that it would get there.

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

type Holder = "pointer" | "key" | "latch";

/** A new run draws a new board, whose controls are all up. */
const holdersOf = new WeakMap<Element, Set<Holder>>();
const heldByKey = new Map<string, Element>();
let latchesNext = false;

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

/** Whether the control goes down now. A press of a latched control takes the latch off. */
function press(control: Element, holder: Holder, latches: boolean): boolean {
  const holders = holdersOf.get(control) ?? new Set();
  const wasUp = holders.size === 0;
  holdersOf.set(control, holders.add(holder));
  if (!holders.delete("latch") && (latches || latchesNext)) holders.add("latch");
  if (latchesNext) parent.postMessage({ type: "latched" }, "*");
  latchesNext = false;
  return wasUp;
}

/** Whether nothing holds the control any more. */
function release(control: Element, holder: Holder): boolean {
  const holders = holdersOf.get(control);
  holders?.delete(holder);
  return !holders?.size;
}

function onPointer(event: PointerEvent): void {
  const control = controlAt(event.target);
  if (!control || !event.isTrusted) return;
  const { type, target, shiftKey, button } = event;
  if (type === "pointerleave" && target !== control) return;
  const passes =
    type === "pointerdown"
      ? press(control, "pointer", shiftKey || button === 2)
      : release(control, "pointer");
  if (!passes) event.stopPropagation();
}

/** The letter or digit that is printed on the key, whatever Shift or another alphabet makes of it. */
function controlFor({ key, code, target }: KeyboardEvent): Element | undefined {
  if (key === " " || key === "Enter") return controlAt(target);
  return controls()[/^[a-z\d]$/i.test(key) ? key.toUpperCase() : code.replace(/^(Key|Digit)/, "")];
}

function onKeyDown(event: KeyboardEvent): void {
  const control = controlFor(event);
  if (!control || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.repeat) return;
  heldByKey.set(event.code, control);
  if (press(control, "key", event.shiftKey)) control.dispatchEvent(new PointerEvent("pointerdown"));
}

function liftKey(code: string): boolean {
  const control = heldByKey.get(code);
  if (control && release(control, "key")) control.dispatchEvent(new PointerEvent("pointerup"));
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
  if (source === parent && data?.type === "latch") latchesNext = data.on === true;
});

export {};
