import { diagramOf } from "../../../../e2e/support/diagrams.js";
import { Board } from "../../board/board.js";
import { bareChip } from "../../chip/testing/bare-chip.js";
import { readDiagram } from "../../diagram/read-diagram.js";
import { Attachments } from "../attachments.js";

/** A V2 with these parts, as `diagramOf` takes them, and no firmware: the test works the pins. Times are in µs. */
export function bareBoard(parts, { shield = false } = {}) {
  const { chip } = bareChip();
  const board = new Board(chip, { shield, daplink: 257 });
  const attachments = new Attachments(chip, board);
  attachments.replace(readDiagram(diagramOf(parts)));
  const perMicrosecond = chip.model.cyclesPerMs / 1000;

  const wait = (time) => chip.advance(time / 1000);
  /** `undefined` makes the pin an input. */
  const drive = (pin, high) => chip.pins.take(board.edge[pin].pin, high);
  const isHigh = (pin) => board.edge[pin].isHigh;

  function pulse(pin, high, low = 0) {
    drive(pin, true);
    wait(high);
    drive(pin, false);
    wait(low);
  }

  /** How long a pin keeps each level in turn, from now until its last edge within `time`. */
  function record(pin, time) {
    const edges = [chip.core.cycles];
    chip.pins.watch([board.edge[pin].pin], () => edges.push(chip.core.cycles));
    wait(time);
    return edges.slice(1).map((cycle, index) => Math.round((cycle - edges[index]) / perMicrosecond));
  }

  /** The device that the chip's I²C master would reach on P19 and P20, or undefined. */
  function i2c(address) {
    const device = chip.world.i2cDevice(board.edge.P19.pin, address, board.edge.P20.pin);
    const transfer = (isReading, work) => {
      device.start(isReading);
      const result = work();
      device.end();
      return result;
    };
    return (
      device && {
        write: (...bytes) => transfer(false, () => bytes.forEach((byte) => device.write(byte))),
        read: (length) => transfer(true, () => Array.from({ length }, () => device.read())),
      }
    );
  }

  return {
    chip,
    board,
    attachments,
    wait,
    drive,
    isHigh,
    pulse,
    record,
    i2c,
    state: (id) => attachments.state(id),
    set: (id, control, value) => attachments.set(id, control, value),
    /** As a V2's PWM peripheral does. A period of 0 ends it. */
    pwm: (pin, period, duty) => board.edge[pin].pulse(chip.core.cycles, period * perMicrosecond, duty),
    /** Sends bytes to NeoPixels, with the datasheet's times unless others are given. */
    sendPixels(pin, bytes, [zero, one] = [0.4, 0.8]) {
      for (const byte of bytes)
        for (let bit = 128; bit > 0; bit >>= 1) pulse(pin, byte & bit ? one : zero, 0.6);
    },
    powerCycle: () => [false, true].forEach((isPowered) => attachments.setPowered(isPowered)),
  };
}
