import { glow } from "../led.js";
import type { Part, Socket } from "../part.js";
import { Hd44780 } from "./hd44780.js";

/** The outputs of the adapter's PCF8574. Its other four are D4 to D7. */
const ADAPTER = { RS: 1, RW: 2, E: 4, LIGHT: 8 };
/** The LCD pulls up its data pins, so D0 to D3 are high where only four are wired. */
const UNWIRED = 0x0f;

function withAdapter(socket: Socket): Part {
  let lcd = new Hd44780();
  let outputs = 0xff;
  const has = (bit: number): boolean => (outputs & bit) !== 0;
  socket.i2c("SCL", "SDA", Number(socket.attrs.i2cAddress), {
    start() {},
    write(byte) {
      if (has(ADAPTER.E) && !(byte & ADAPTER.E))
        lcd.strobe(has(ADAPTER.RS), has(ADAPTER.RW), outputs | UNWIRED);
      outputs = byte;
    },
    // A high output is weak: the LCD can pull it low, and the backlight's transistor always does.
    read() {
      const fromLcd = has(ADAPTER.E) && has(ADAPTER.RW) ? lcd.output(has(ADAPTER.RS)) | UNWIRED : 0xff;
      return outputs & fromLcd & ~ADAPTER.LIGHT;
    },
    end() {},
  });
  return {
    state: () => ({ ...lcd.state, backlight: socket.isPowered && has(ADAPTER.LIGHT) }),
    reset() {
      lcd = new Hd44780();
      outputs = 0xff;
    },
  };
}

function withOwnPins(socket: Socket): Part {
  let lcd = new Hd44780();
  const [select, read] = [socket.wire("RS"), socket.wire("RW")];
  const data = Array.from({ length: 8 }, (_, bit) => socket.wire(`D${bit}`));
  const light = glow(socket, "A", "K");
  socket.wire("E").onEdge((isHigh) => {
    const levels = data.reduce(
      (byte, wire, bit) => byte | (Number(wire.isHigh || wire.volts === undefined) << bit),
      0,
    );
    if (!isHigh) lcd.strobe(select.isHigh, read.isHigh, levels);
    const output = lcd.output(select.isHigh);
    data.forEach((wire, bit) => wire.drive(isHigh && read.isHigh ? ((output >> bit) & 1) === 1 : undefined));
  });
  return {
    state: () => ({ ...lcd.state, backlight: light() > 0 }),
    reset: () => void (lcd = new Hd44780()),
  };
}

/** An LCD of 16 by 2 characters: behind an I²C adapter, or on its own 16 pins. */
export const lcd1602 = (socket: Socket): Part =>
  socket.attrs.pins === "i2c" ? withAdapter(socket) : withOwnPins(socket);
