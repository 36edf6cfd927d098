import type { Part, Socket } from "../part.js";

const PULL_UP_OHMS = 5100;
/** In microseconds, within the limits of both sensors. The wide gap and the long 1 leave a program time for an interrupt. */
const TIMING = { wait: 30, greeting: 80, gap: 54, zero: 26, one: 74 };

/** How one of the two sensors is asked, and how it writes its answer. */
interface Protocol {
  /** The line must be low for this many microseconds. */
  request: number;
  encode(temperature: number, humidity: number): number[];
}

/** The bytes of a reading, and their sum, as the lengths of the line's lows and highs in turn. */
function waveOf(bytes: number[]): number[] {
  const sum = bytes.reduce((total, byte) => total + byte) & 255;
  const bits = [...bytes, sum].flatMap((byte) => [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => (byte >> bit) & 1));
  const data = bits.flatMap((bit) => [TIMING.gap, bit ? TIMING.one : TIMING.zero]);
  return [TIMING.greeting, TIMING.greeting, ...data, TIMING.gap];
}

function dht(socket: Socket, { request, encode }: Protocol): Part {
  const line = socket.wire("SDA");
  socket.resistance("VCC", "SDA", PULL_UP_OHMS);
  let fellAt = Infinity;
  let wave: number[] | undefined;
  let step = 0;
  let due = 0;

  const nextEdge = socket.timer(() => {
    const length = wave![step];
    line.drive(length !== undefined && step++ % 2 === 0 ? false : undefined);
    if (length === undefined) wave = undefined;
    else nextEdge.at((due += length));
  });

  line.onEdge((isHigh) => {
    const lowFor = socket.now - fellAt;
    fellAt = isHigh ? Infinity : socket.now;
    if (wave || !isHigh || lowFor < request) return;
    wave = waveOf(encode(socket.control("temperature"), socket.control("humidity")));
    step = 0;
    nextEdge.at((due = socket.now + TIMING.wait));
  });

  return {
    reset() {
      wave = undefined;
      fellAt = Infinity;
    },
  };
}

const tenths = (value: number): number => Math.round(10 * Math.abs(value));
const signOf = (celsius: number): number => (celsius < 0 && tenths(celsius) > 0 ? 0x80 : 0);

/** A DHT11: whole percents, then whole degrees and their tenths, with the sign above the tenths. */
export const dht11 = (socket: Socket): Part =>
  dht(socket, {
    // The datasheet's 18 ms, less the tick by which a program's pause of 18 can be short.
    request: 17_000,
    encode: (celsius, percent) => [
      Math.round(percent),
      0,
      Math.floor(tenths(celsius) / 10),
      signOf(celsius) | (tenths(celsius) % 10),
    ],
  });

/** A DHT22: two 16-bit numbers of tenths, with the temperature's sign in its top bit. */
export const dht22 = (socket: Socket): Part =>
  dht(socket, {
    request: 800,
    encode: (celsius, percent) => [
      tenths(percent) >> 8,
      tenths(percent) & 255,
      signOf(celsius) | (tenths(celsius) >> 8),
      tenths(celsius) & 255,
    ],
  });
