import type { Part, Socket } from "../part.js";

const TRACK_OHMS = 10_000;

/** A knob that moves SIG along a resistor, from GND at position 0 to VCC at 1. */
export function potentiometer(socket: Socket): Part {
  const below = (): number => TRACK_OHMS * socket.control("position");
  const lower = socket.resistance("GND", "SIG", below());
  const upper = socket.resistance("SIG", "VCC", TRACK_OHMS - below());
  return {
    controlChanged() {
      lower.set(below());
      upper.set(TRACK_OHMS - below());
    },
  };
}
