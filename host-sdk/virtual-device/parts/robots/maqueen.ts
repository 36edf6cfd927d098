import { colourOf } from "../colour.js";
import { glow } from "../led.js";
import type { Part, Socket } from "../part.js";
import { CONTROLLER_ADDRESS, robot, wheelSpeed } from "./robot.js";

/** Each motor has a direction, 0 for forward, and then a speed. */
const REGISTERS = { LEFT: 0, RIGHT: 2, SERVOS: 0x14, VERSION_LENGTH: 0x32, VERSION: 0x33 };
const VERSION = new TextEncoder().encode("virtual");

/** DFRobot's Maqueen, up to version 4. The first byte written chooses a register, and each access moves to the next. */
export function maqueen(socket: Socket): Part {
  const registers = new Uint8Array(256);
  let register = 0;
  let isChoosing = false;
  socket.i2c("P19", "P20", CONTROLLER_ADDRESS, {
    start: (reading) => void (isChoosing = !reading),
    write(byte) {
      if (isChoosing) register = byte;
      else registers[register++ & 255] = byte;
      isChoosing = false;
    },
    read: () => registers[register++ & 255]!,
    end() {},
  });

  const wheel = (first: number): number => wheelSpeed(registers[first + 1]! / 255, registers[first] === 0);
  const lights = { left: glow(socket, "P8", "GND"), right: glow(socket, "P12", "GND") };
  const red = (brightness: number): string => colourOf(Math.round(255 * brightness), 0, 0);
  return robot(socket, {
    sonar: { trigger: "P1", echo: "P2" },
    pixels: 4,
    state: () => ({
      left: wheel(REGISTERS.LEFT),
      right: wheel(REGISTERS.RIGHT),
      lightLeft: red(lights.left()),
      lightRight: red(lights.right()),
      servos: [0, 1].map((index) => Math.min(180, registers[REGISTERS.SERVOS + index]!)),
    }),
    reset() {
      registers.fill(0).set(VERSION, REGISTERS.VERSION);
      registers[REGISTERS.VERSION_LENGTH] = VERSION.length;
    },
  });
}
