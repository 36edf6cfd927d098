// The NEC protocol, as a receiver gives it: the pin is low during each burst. Times are in microseconds, from the start
// of one burst to the start of the next, as a receiver stretches the bursts themselves.
namespace offlineRemote {
  const LONGEST_WAIT = 100000;
  const LONGEST_LEVEL = 12000;
  /** A frame opens with 4,500 of silence after its first burst, and a repeat with 2,250. */
  const FRAME_SILENCE = 3400;
  /** A zero takes 1,125 and a one 2,250. */
  const ONE = 1690;
  const SHORTEST_OPENING = 2000;
  /** `control.micros()` starts again after 30 bits. */
  const CLOCK_MASK = 0x3fffffff;

  let heldKey = 0;

  function since(start: number): number {
    return (control.micros() - start) & CLOCK_MASK;
  }

  /** Waits for the pin to leave a level. False if it stays there. */
  function leaves(level: number, limit: number): boolean {
    const start = control.micros();
    while (pins.digitalReadPin(DigitalPin.P16) == level) if (since(start) > limit) return false;
    return true;
  }

  /** The key in the low byte and its inverse in the high one, or 0. Like the C++, it holds other fibers up meanwhile. */
  export function key(): number {
    if (!leaves(1, LONGEST_WAIT)) {
      heldKey = 0;
      return 0;
    }
    let start = control.micros();
    if (!leaves(0, LONGEST_LEVEL) || since(start) < SHORTEST_OPENING) return 0;
    start = control.micros();
    if (!leaves(1, LONGEST_LEVEL)) return 0;
    if (since(start) < FRAME_SILENCE) return heldKey;

    // Sixteen bits of address come first, and fall out at the low end.
    let bits = 0;
    for (let count = 0; count < 32; count++) {
      start = control.micros();
      if (!leaves(0, LONGEST_LEVEL) || !leaves(1, LONGEST_LEVEL)) return 0;
      bits = (bits >> 1) | (since(start) > ONE ? 0x8000 : 0);
    }
    heldKey = bits;
    return bits;
  }
}
