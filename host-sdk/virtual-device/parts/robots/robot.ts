import { noteOn } from "../buzzer.js";
import { neoPixels } from "../displays/ws2812.js";
import type { PartState } from "../part-state.js";
import type { Part, Socket } from "../part.js";
import { hcSr04 } from "../sensors/hc-sr04.js";

/** The I²C address of both robots' motor controllers. */
export const CONTROLLER_ADDRESS = 0x10;

/** What sets one robot apart. */
interface Design {
  sonar: { trigger: string; echo: string };
  pixels: number;
  /** Its wheels, headlights and servos. */
  state(): PartState;
  /** Clears its motor controller. */
  reset(): void;
}

/** A speed from -1 to 1, in thousandths, and never -0. */
export const wheelSpeed = (share: number, isForward: boolean): number =>
  (Math.round(1000 * Math.min(1, share)) / 1000) * (isForward ? 1 : -1) || 0;

/** What both robots have: a sonar, two line sensors, NeoPixels on P15 and a buzzer on P0. */
export function robot(socket: Socket, design: Design): Part {
  const sonar = hcSr04(socket, design.sonar.trigger, design.sonar.echo);
  const underside = neoPixels(socket, design.pixels, "P15");
  const note = noteOn(socket, "P0");
  const sensors = Object.entries({ lineLeft: socket.wire("P13"), lineRight: socket.wire("P14") });
  const senseLine = (): void => {
    // A dark line reflects nothing, which reads as low.
    for (const [control, wire] of sensors) wire.drive(socket.control(control) === 0);
  };
  return {
    state: () => ({ ...design.state(), pixels: underside.pixels(), frequency: note() }),
    controlChanged: senseLine,
    reset() {
      for (const piece of [design, sonar, underside]) piece.reset();
      senseLine();
    },
  };
}
