import type { VirtualMicrobit } from "../virtual-microbit.js";
import type { VirtualDeviceEvents } from "./events.js";

type Messages<Events> = { [Name in keyof Events]: { name: Name; payload: Events[Name] } }[keyof Events];
export type EventMessage = Messages<VirtualDeviceEvents>;

const POLL_MS = 100;
/** Every V2 program writes to its flash during its first start, which is over after this long. */
const FIRST_START_MS = 4000;

/** Sends the page what the board shows, whenever it changes. Call the result as a flash starts, and as it ends. */
export function forwardOutputs(
  virtual: VirtualMicrobit,
  hasShield: boolean,
  tell: (message: EventMessage) => void,
): (isFlashing: boolean) => void {
  virtual.onLeds((payload) => tell({ name: "leds", payload }));
  virtual.onProblem((payload) => tell({ name: "problem", payload }));
  if (hasShield) virtual.shield.onScreen((payload) => tell({ name: "screen", payload }));

  let flashedAt = 0;
  const polls = [
    onChange(
      () => virtual.busyTime,
      () => virtual.time > flashedAt + FIRST_START_MS && tell({ name: "stored", payload: undefined }),
    ),
    onChange(
      () => virtual.pins,
      (payload) => tell({ name: "pins", payload }),
    ),
    onChange(
      () => Math.ceil(virtual.speed * 20) / 20,
      (payload) => tell({ name: "speed", payload }),
    ),
    onChange(
      () => virtual.dataLogChanges,
      () => tell({ name: "logged", payload: undefined }),
    ),
  ];
  setInterval(() => polls.forEach((poll) => poll()), POLL_MS);
  // This cannot be polled for: on a busy computer, a whole flash passes between two polls.
  return (isFlashing) => (flashedAt = isFlashing ? Infinity : Math.min(flashedAt, virtual.time));
}

function onChange<Value>(read: () => Value, listener: (value: Value) => void): () => void {
  let last = JSON.stringify(read());
  return () => {
    const value = read();
    const text = JSON.stringify(value);
    if (text !== last) listener(value);
    last = text;
  };
}
