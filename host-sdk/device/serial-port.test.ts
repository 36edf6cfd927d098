import { expect, test } from "vitest";
import { SerialPort } from "./serial-port.js";

const RAW_PROMPT = "raw REPL; CTRL-B to exit\r\n>";
const COMMAND = `${"x".repeat(99)}\x04`;

test.each([
  ["V2", RAW_PROMPT, [COMMAND], [62, 38]],
  ["V2", "OK\x04\x04>", [COMMAND], [62, 38]],
  ["V1", RAW_PROMPT, [COMMAND], [32, 32, 32, 4]],
  ["V2", ">>> ", [COMMAND], [32, 32, 32, 4]],
  // Once a command has ended, the board is busy with it.
  ["V2", RAW_PROMPT, [`\x04${COMMAND}`], [32, 32, 32, 5]],
  ["V2", RAW_PROMPT, ["\x04", COMMAND], [1, 32, 32, 32, 4]],
])(
  "a %s that has printed %j is sent slices that its buffer can take",
  async (version, printed, texts, sizes) => {
    const [output, slices] = [[...Buffer.from(printed)], []];
    const daplink = {
      ensureBaudRate: async () => false,
      readSerial: async () => Uint8Array.from(output.splice(0, 62)),
      writeSerial: async (bytes) => void slices.push(Buffer.from(bytes).toString()),
      delay: async () => {},
    };
    const port = new SerialPort(daplink, version, () => {});
    await port.poll();
    for (const text of texts) await port.write(text);
    expect([slices.map(({ length }) => length), slices.join("")]).toEqual([sizes, texts.join("")]);
  },
);
