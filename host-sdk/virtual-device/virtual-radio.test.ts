import { beforeAll, expect, test } from "vitest";
import { VirtualRadio } from "../../dist/virtual-device.js";
import { compile } from "../../e2e/support/compiler/compile.js";
import { runningBoard } from "../../e2e/support/running-board.js";

/** The temperature at the start chooses the group and the band. A sends once, and B sends a burst. */
const PROGRAM = `
const setting = input.temperature()
radio.setGroup(setting % 10)
radio.setFrequencyBand(Math.idiv(setting, 10))
radio.setTransmitSerialNumber(true)
radio.onReceivedValue((name, value) => serial.writeLine([
    name, value, radio.receivedPacket(RadioPacketProperty.SerialNumber), radio.receivedPacket(RadioPacketProperty.SignalStrength)
].join(" ")))
let count = 0
radio.onReceivedNumber((value) => value < 0 ? serial.writeLine("counted " + count) : count++)
input.onButtonPressed(Button.A, () => radio.sendValue("depth", 1.5))
input.onButtonPressed(Button.B, () => {
    for (let value = 99; value >= -1; value--) {
        radio.sendNumber(value)
        basic.pause(5)
    }
})
serial.writeLine("ready")
`;

let hex;
beforeAll(async () => void (hex = await compile({ "main.ts": PROGRAM }, { native: true })));

function start(version, radio, { band = 1, group = 1 } = {}) {
  const board = runningBoard(hex, { version, radio });
  board.virtual.setTemperature(10 * band + group);
  expect(board.nextLine()).toBe("ready");
  return board;
}

/** Presses a button, and then runs all the boards in turns. Gives the line that each printed, if any. */
function press(sender, button, boards, { turn = 20, milliseconds = 200 } = {}) {
  const counts = boards.map(({ lines }) => lines().length);
  sender.virtual.setButton(button, true);
  sender.virtual.advance(100);
  sender.virtual.setButton(button, false);
  for (let time = 0; time < milliseconds; time += turn)
    for (const { virtual } of boards) virtual.advance(turn);
  return boards.map(({ lines }, index) => lines().slice(counts[index]).join());
}

test("V1 and V2 boards hear each other, by group, frequency and radio", () => {
  const radio = new VirtualRadio();
  const boards = [
    start("V2", radio),
    start("V1", radio),
    start("V2", radio),
    start("V1", radio, { group: 2 }),
    start("V2", radio, { band: 2 }),
    start("V1", new VirtualRadio()),
  ];
  const from = (sender) => expect.stringMatching(new RegExp(`^depth 1.5 ${sender} -\\d\\d$`));
  expect(press(boards[0], "A", boards)).toEqual(["", from(1001), from(1001), "", "", ""]);
  expect(press(boards[1], "A", boards)).toEqual([from(1002), "", from(1002), "", "", ""]);
});

test("a burst arrives whole, even if the boards run in long turns", () => {
  const radio = new VirtualRadio();
  const boards = [start("V2", radio), start("V2", radio), start("V1", radio)];
  const heard = press(boards[0], "B", boards, { turn: 250, milliseconds: 1500 });
  expect(heard).toEqual(["", "counted 100", "counted 100"]);
});
