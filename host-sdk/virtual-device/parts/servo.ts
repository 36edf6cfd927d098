import type { Part, Socket } from "./part.js";

/** The pulses for 0 and for 180 degrees, in microseconds, as for an SG90 and in MakeCode. */
const PULSE = { least: 500, most: 2500 };
/** Its electronics take no notice of any other pulse. */
const HEEDED = { least: 200, most: 3000 };
/** A smaller change of the pulse does not move it. */
const DEAD_BAND_US = 10;

/** A servo. It stays where it is without pulses. */
export function servo(socket: Socket): Part {
  let pulse = PULSE.least;
  socket.wire("PWM").onPulse((_start, width) => {
    if (width >= HEEDED.least && width <= HEEDED.most && Math.abs(width - pulse) >= DEAD_BAND_US)
      pulse = width;
  });
  return {
    state() {
      const share = (pulse - PULSE.least) / (PULSE.most - PULSE.least);
      return { angle: Math.round(180 * Math.max(0, Math.min(1, share))) };
    },
  };
}
