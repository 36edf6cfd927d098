import type { Part, Socket } from "./part.js";

/** From 20 Hz to 20 kHz. */
const AUDIBLE_US = { shortest: 50, longest: 50_000 };
/** The note is the mean of the periods within this long, so that it is exact although each period is not. */
const WINDOW_US = 100_000;
/** A period that differs more from the mean starts another note. */
const SAME_NOTE = 0.04;
/** How slowly the middle of a sampled sound is followed, and how far from it a level must be to count. */
const MIDDLE_US = 10_000;
const QUIETEST = 0.001;

/** Gives the function that tells the note on a pin in hertz, or 0. */
export function noteOn(socket: Socket, pin: string): () => number {
  /** When each period of the note began. */
  let starts: number[] = [];
  let middle = 0;
  let isAbove = false;
  const meanPeriod = (): number => (starts.at(-1)! - starts[0]!) / (starts.length - 1);

  function periodBegins(time: number, uncertainty: number): void {
    const period = time - (starts.at(-1) ?? -Infinity);
    if (period > AUDIBLE_US.longest) starts = [];
    else if (Math.abs(period - meanPeriod()) > SAME_NOTE * period + uncertainty) starts = starts.slice(-1);
    starts.push(time);
    if (time - starts[0]! > 2 * WINDOW_US) starts = starts.filter((start) => time - start <= WINDOW_US);
  }

  socket.wire(pin).onPulse((start, width, period) => {
    // A V1 times its pulses in steps of 16 µs.
    if (period === 0) return periodBegins(start, 16);
    // A V2 plays samples: the sound is in the duty of pulses that are too quick to hear.
    const level = width / period;
    middle += ((level - middle) * period) / MIDDLE_US;
    if (Math.abs(level - middle) < QUIETEST || isAbove === level > middle) return;
    isAbove = !isAbove;
    if (isAbove) periodBegins(start, 1.5 * period);
  });

  return () => {
    // One period is a click, or the gap between two notes.
    if (starts.length < 3) return 0;
    const period = meanPeriod();
    const isSounding = socket.now - starts.at(-1)! < 2.5 * period + 1000;
    return isSounding && period >= AUDIBLE_US.shortest ? Math.round(1e6 / period) : 0;
  };
}

/** A piezo buzzer, which works either way round. */
export function buzzer(socket: Socket): Part {
  const ends = ["1", "2"].map((pin) => ({ wire: socket.wire(pin), note: noteOn(socket, pin) }));
  return {
    state() {
      const isInCircuit = ends.every(({ wire }) => wire.volts !== undefined);
      return { frequency: isInCircuit ? Math.max(...ends.map(({ note }) => note())) : 0 };
    },
  };
}
