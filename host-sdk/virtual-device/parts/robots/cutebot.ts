import { colourOf } from "../colour.js";
import type { Part, Socket } from "../part.js";
import { CONTROLLER_ADDRESS, robot, wheelSpeed } from "./robot.js";

/** The first of a command's four bytes. */
const TARGETS = { LEFT: 1, RIGHT: 2, LIGHT_RIGHT: 4, SERVOS: [5, 6], LIGHT_LEFT: 8 };
const COMMAND_LENGTH = 4;
const FORWARD = 2;

type Values = [number, number, number];

/** ELECFREAKS' Cutebot. Its controller takes commands of four bytes, and has nothing to read. */
export function cutebot(socket: Socket): Part {
  const latest = new Map<number, Values>();
  let command: number[] = [];
  socket.i2c("P19", "P20", CONTROLLER_ADDRESS, {
    start: () => void (command = []),
    write(byte) {
      if (command.push(byte) < COMMAND_LENGTH) return;
      latest.set(command.shift()!, command as Values);
      command = [];
    },
    read: () => 0,
    end() {},
  });

  const valuesOf = (target: number): Values => latest.get(target) ?? [0, 0, 0];
  const wheel = ([direction, percent]: Values): number => wheelSpeed(percent / 100, direction === FORWARD);
  return robot(socket, {
    sonar: { trigger: "P8", echo: "P12" },
    pixels: 2,
    state: () => ({
      left: wheel(valuesOf(TARGETS.LEFT)),
      right: wheel(valuesOf(TARGETS.RIGHT)),
      lightLeft: colourOf(...valuesOf(TARGETS.LIGHT_LEFT)),
      lightRight: colourOf(...valuesOf(TARGETS.LIGHT_RIGHT)),
      servos: TARGETS.SERVOS.map((target) => Math.min(180, valuesOf(target)[0])),
    }),
    reset: () => latest.clear(),
  });
}
