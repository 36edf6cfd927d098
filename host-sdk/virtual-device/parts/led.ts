import type { Part, Socket } from "./part.js";

/** An LED looks fully lit from this current on, which 1 kΩ lets through. */
const FULL_AMPERES = 0.001;
/** Quicker blinking is seen as its mean. */
const LONGEST_FLICKER_US = 50_000;
/** The mean is taken over whole periods, and over at least this long. */
const SHORTEST_EXPOSURE_US = 15_000;

/** Puts an LED between two pins. Gives the function that tells its mean light, from 0 to 1. */
export function glow(socket: Socket, anode: string, cathode: string): () => number {
  const amperes = socket.diode(anode, cathode);
  let light = 0;
  let changedAt = 0;
  let litAt = -Infinity;
  let period = Infinity;
  let exposure = { since: 0, total: 0 };
  let mean: number | undefined;

  function follow(): void {
    const next = Math.min(1, amperes() / FULL_AMPERES);
    if (next === light) return;
    const { now } = socket;
    exposure.total += light * (now - changedAt);
    if (light < 0.005 && next >= 0.005) {
      // One quick blink is no flicker yet: a pin makes one as it becomes an output.
      const isFlicker = Math.max(period, now - litAt) <= LONGEST_FLICKER_US;
      period = now - litAt;
      litAt = now;
      if (!isFlicker || now - exposure.since >= SHORTEST_EXPOSURE_US) {
        mean = isFlicker ? exposure.total / (now - exposure.since) : undefined;
        exposure = { since: now, total: 0 };
      }
    }
    light = next;
    changedAt = now;
  }
  for (const pin of [anode, cathode]) socket.wire(pin).onChange(follow);

  return () => {
    const isFlickering = socket.now - litAt < Math.max(1.5 * period, SHORTEST_EXPOSURE_US);
    return socket.isPowered ? Math.round(100 * ((isFlickering ? mean : undefined) ?? light)) / 100 : 0;
  };
}

/** An LED, which lights while current flows from A to C. */
export function led(socket: Socket): Part {
  const brightness = glow(socket, "A", "C");
  return { state: () => ({ brightness: brightness() }) };
}
