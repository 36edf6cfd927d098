// The NEC protocol, as a receiver gives it: the pin is low during each burst. Times are in microseconds, from the start
// of one burst to the start of the next, as a receiver stretches the bursts themselves.
namespace offlineRemote {
  const LONGEST_WAIT = 100000;
  /** An opening takes 13,500 before a frame and 11,250 before a repeat. */
  const SHORTEST_OPENING = 10000;
  const FRAME_OPENING = 12400;
  const LONGEST_OPENING = 16000;
  /** A zero takes 1,125 and a one 2,250, give or take a remote's own clock. */
  const LONGEST_ZERO = 1240;
  const SHORTEST_ONE = 2000;
  const LONGEST_ONE = 2400;
  /** `control.micros()` starts again after 30 bits. */
  const CLOCK_MASK = 0x3fffffff;

  let heldKey = 0;
  let lastBurst = 0;

  /** Waits for the next burst to start, and gives the time since the last one did. 0 if that passes `limit`. */
  function nextBurst(limit: number): number {
    for (let level = 0; level <= 1; level++) {
      // A V1 is slow to tell the time, so that is seldom asked.
      for (let polls = 1; pins.digitalReadPin(DigitalPin.P16) == level; polls++)
        if ((polls & 255) == 0 && ((control.micros() - lastBurst) & CLOCK_MASK) > limit) return 0;
    }
    const before = lastBurst;
    lastBurst = control.micros();
    return (lastBurst - before) & CLOCK_MASK;
  }

  /** The key in the low byte and its inverse in the high one, or 0. Like the C++, it holds other fibers up meanwhile. */
  export function key(): number {
    lastBurst = control.micros();
    if (!nextBurst(LONGEST_WAIT)) {
      heldKey = 0;
      return 0;
    }
    const opening = nextBurst(LONGEST_OPENING);
    if (opening < SHORTEST_OPENING || opening > LONGEST_OPENING) return 0;
    if (opening < FRAME_OPENING) return heldKey;

    // Sixteen bits of address come first, and fall out at the low end.
    let bits = 0;
    for (let count = 0; count < 32; count++) {
      const time = nextBurst(2 * LONGEST_ONE);
      if (!time || time > 2 * LONGEST_ONE) return 0;
      const isOne = time >= SHORTEST_ONE;
      bits = (bits >> 1) | (isOne ? 0x8000 : 0);
      // An interrupt on a V1 can make a burst seem half a millisecond late. That must not shorten the next bit.
      const lateness = time - (isOne ? LONGEST_ONE : LONGEST_ZERO);
      if (lateness > 0) lastBurst -= lateness;
    }
    heldKey = ((bits >> 8) ^ (bits & 0xff)) == 0xff ? bits : 0;
    return heldKey;
  }
}
