import type { VirtualMicrobit } from "../virtual-microbit.js";
import type { VirtualDeviceEvents } from "./events.js";

type Messages<Events> = { [Name in keyof Events]: { name: Name; payload: Events[Name] } }[keyof Events];
/** One of the device's events, on its way from the worker. */
export type EventMessage = Messages<VirtualDeviceEvents>;

/** Serial output comes through the driver, and sound is sent only while the page listens. */
const FORWARDED = ["leds", "problem", "screen", "pins", "speed", "logged", "part"] as const;
/** Every V2 program writes to its flash during its first start, which is over after this long. */
const FIRST_START_MS = 4000;

/** Sends the page what the board shows, whenever it changes. Call the result as a flash starts, and as it ends. */
export function forwardOutputs(
  virtual: VirtualMicrobit,
  tell: (message: EventMessage) => void,
): (isFlashing: boolean) => void {
  for (const name of FORWARDED) virtual.on(name, (payload) => tell({ name, payload } as EventMessage));

  let flashedAt = 0;
  virtual.polls.watch(
    () => virtual.busyTime,
    () => virtual.time > flashedAt + FIRST_START_MS && tell({ name: "stored", payload: undefined }),
  );
  // This cannot be polled for: on a busy computer, a whole flash passes between two polls.
  return (isFlashing) => (flashedAt = isFlashing ? Infinity : Math.min(flashedAt, virtual.time));
}
