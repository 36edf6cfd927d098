// What the model takes for granted about MicroPython, checked on the real firmware.
import { describe, expect, test } from "vitest";
import { findFirmware } from "../../../e2e/support/build-inputs.js";
import { memoryOf, micropythonHex, preload, toHex } from "../../../e2e/support/boards.js";
import { realFirmware } from "../../../e2e/support/firmware.js";
import { openBoard } from "../../../e2e/support/virtual-board.js";
import { BoardRecord } from "./board-record.js";
import { builtInModules, fetchFile, listFiles, writeFile } from "./board-storage.js";
import { utf8 } from "../../../host-sdk/micropython/files.js";
import { HexTemplate } from "../../../host-sdk/micropython/hex-template.js";
import { findHints } from "./hints.js";
import { modulesMissingFrom, readMicroPythonHex } from "../../../host-sdk/micropython/micropython-hex.js";
import { MODULES, SHAPES } from "./python/api/index.js";
import { whyUnavailable } from "./python/mark.js";
import { promptOf } from "./testing/prompt.js";

const file = (name, content) => ({ name, data: typeof content === "string" ? utf8(content) : content });
const byName = (files) => [...files].sort((a, b) => (a.name < b.name ? -1 : 1));

const V2 = await realFirmware("micropython-v2");
const FIRMWARES = {
  "Debian's for the V1": findFirmware() && micropythonHex(),
  "the official one for the V1": await realFirmware("micropython-v1"),
  "the official one for the V2": V2,
};

/** A board that has started with this hex in its memory. */
async function boardWith(version, hex, expected = ">>> ") {
  const opened = await openBoard({ version });
  preload(opened.virtual, memoryOf(version, hex));
  opened.virtual.reset();
  await opened.printed(expected);
  return { ...opened, ...promptOf(opened) };
}

const fetchAll = (converse) =>
  converse(async (execute) => {
    const files = [];
    for (const listed of await listFiles(execute)) files.push(await fetchFile(execute, listed));
    return byName(files);
  });

/** Something of each shape that is not a module. */
const SPECIMENS = {
  Display: "display",
  Image: "Image(1,1)",
  Button: "button_a",
  Accelerometer: "accelerometer",
  Compass: "compass",
  DigitalPin: "pin8",
  AnalogPin: "pin3",
  TouchPin: "pin0",
  Logo: "pin_logo",
  Microphone: "microphone",
  Speaker: "speaker",
  Sound: "Sound",
  SoundEvent: "SoundEvent",
  I2C: "i2c",
  SPI: "spi",
  UART: "uart",
  AudioFrame: "__import__('audio').AudioFrame()",
  SoundEffect: "audio.SoundEffect()",
  NeoPixel: "__import__('neopixel').NeoPixel(pin0,1)",
  Array: "__import__('array').array('b')",
  File: "open('a','w')",
  str: "''",
  bytes: "b''",
  bytearray: "bytearray(1)",
  int: "1",
  tuple: "()",
  list: "[]",
  dict: "{}",
  set: "set()",
};
const ONLY_ON_V2 = ["Logo", "Microphone", "Speaker", "Sound", "SoundEvent", "SoundEffect"];
/** Importing one of these puts on a show. */
const SURPRISES = ["antigravity", "love", "this"];

const SYNTAX = [
  "x=1_000",
  "x:int=1",
  "print((y:=1))",
  "async def f():pass",
  'x=f"{1}"',
  "x=1.;é=007",
  "def f():\n\tyield\n        pass",
  "with (a if 1 else a) as b:pass",
  "print(a=1,2)",
  "x=2j",
];

describe.each(Object.entries(FIRMWARES))("MicroPython, %s", (_name, hex) => {
  const [firmware] = hex ? readMicroPythonHex(hex).firmwares : [];
  const build = (files) => new HexTemplate([firmware]).build(files);
  const isThere = ({ only }) => !whyUnavailable(only, firmware);

  test.skipIf(!hex)("has the modules, names and syntax that the editor knows, and no others", async () => {
    const { converse } = await boardWith(firmware.board, build([]));
    const modules = [...MODULES.values()].filter(isThere).map(({ name }) => name);
    const pins = [...SHAPES.get("microbit").members().values()].filter(
      (one) => /^pin/.test(one.name) && isThere(one),
    );
    const subjects = [
      ...modules
        .filter((name) => !SURPRISES.includes(name))
        .map((name) => [`__import__('${name}')`, MODULES.get(name).shape]),
      ...Object.entries(SPECIMENS).flatMap(([name, expression]) =>
        firmware.board === "V1" && ONLY_ON_V2.includes(name) ? [] : [[expression, SHAPES.get(name)]],
      ),
      ...pins.map(({ name, shape }) => [name, shape]),
    ];
    await converse(async (execute) => {
      const words = async (code) =>
        (await execute(code))
          .match(/\w+/g)
          ?.filter((word) => word[0] !== "_")
          .sort() ?? [];
      const listing = await execute("help('modules')");
      expect
        .soft(
          listing
            .split("Plus any")[0]
            .match(/\b[a-z]\w*/g)
            .sort(),
        )
        .toEqual(expect.toSatisfy((listed) => listed.every((name) => modules.includes(name))));
      await execute("from microbit import *");
      expect(await builtInModules(execute, ["radio", "robot", "any"])).toEqual(["radio"]);
      expect(modulesMissingFrom(firmware, ["radio", "neopixel", "robot"])).toEqual(["robot"]);
      for (const [expression, shape] of subjects) {
        const ours = [...shape.members().values()].filter(isThere).map(({ name }) => name);
        expect
          .soft(await words(`for n in dir(${expression}):print(n)`).catch(String), expression)
          .toEqual(ours.sort());
      }
      for (const source of SYNTAX) {
        const refusal = await execute(`def t():\n ${source.replaceAll("\n", "\n ")}`).then(() => "", String);
        const hints = findHints([file("main.py", `a=0\n${source}`)], firmware);
        expect.soft(hints.length > 0, source).toBe(refusal.includes("SyntaxError"));
      }
    });
  });

  test.skipIf(!hex)("is flashed, gives back its files, and takes changes over the prompt", async () => {
    const filler = "# It's \\ one of many lines, é\n".repeat(60);
    const main = (word) => file("main.py", `${filler}import lib\nprint("${word}", lib.N)\n${filler}`);
    const data = file(
      `it's "é" \\n.bin`,
      Uint8Array.from({ length: 600 }, (_, byte) => byte),
    );
    const writer =
      "N = 1\nfor name in ('best.txt', 'log.txt'):\n    with open(name, 'w') as f: f.write('97')";
    const first = [main("first"), file("lib.py", writer), file("old.py", ""), file("best.txt", "10")];
    const opened = await boardWith(firmware.board, build([]));
    await opened.board.flash(build(first));
    await opened.printed("first 1");
    const written = [file("best.txt", "97"), file("log.txt", "97")];
    expect(await fetchAll(opened.converse)).toEqual(byName([...first.slice(0, 3), ...written]));

    const record = new BoardRecord();
    record.noteOurs(first);
    record.noteSent(first);
    const second = [main("second"), file("lib.py", "N = 2"), file("best.txt", "10"), data, file("empty", "")];
    expect(await opened.run(second, record)).toEqual([]);
    await opened.printed("second 2");
    expect(await fetchAll(opened.converse)).toEqual(byName([...second.toSpliced(2, 1), ...written]));

    // A small edit to a long file sends little of it.
    const before = opened.sent();
    await opened.run(second.with(0, main("third")), record);
    await opened.printed("third 2");
    expect(opened.sent() - before).toBeLessThan(main("").data.length / 3);
  });

  test.skipIf(!hex)(
    "takes an edit in one command, unless its files have been changed meanwhile",
    async () => {
      const program = (word) => [
        file("main.py", `print("${word}")\n${"# more\n".repeat(40)}`),
        file("é.py", "1"),
      ];
      const opened = await boardWith(firmware.board, build(program("first")));
      const record = new BoardRecord();
      record.noteOurs(program("first"));
      record.noteSent(program("first"));
      expect(await opened.run(program("second"), record)).toEqual([]);
      await opened.printed("second");
      expect(opened.commands()).toBe(1);

      const meddling = {
        "main.py": "d=open('main.py').read(999);f=open('main.py','w');f.write(d[:-2]+'!\\n');f.close()",
        "new.py": "open('new.py','w').close()",
        "": "import os;os.remove(str(b'\\xc3\\xa9.py','utf8'))",
      };
      for (const [name, code] of Object.entries(meddling)) {
        await opened.converse((execute) => execute(code));
        // The second of these Runs has nothing new to send.
        const word = name ? "third" : "fourth";
        const files = program(word);
        opened.forgetOutput();
        const asked = await opened.run(files, record);
        await opened.printed(word);
        expect(asked.map(({ name }) => name).join()).toBe(name);
        expect(await fetchAll(opened.converse)).toEqual(files);
      }
    },
  );
});

test("an empty main.py runs beside a module, and files of any name come back from a hex", async () => {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const files = [
    file("lib.py", "print('imported')"),
    file(`it's "é" \\n.bin`, everyByte),
    file("main.py", ""),
  ];
  const template = new HexTemplate(readMicroPythonHex(micropythonHex()).firmwares);
  const { board, printed, converse } = await boardWith("V1", template.build(files));
  await board.write("import lib\r");
  await printed("imported\r\n");
  expect(await fetchAll(converse)).toEqual(byName(files));
});

test("two projects share a board, and each Run leaves exactly the files of its own", async () => {
  const main = file("main.py", "print(open('words.txt').read())");
  const a = [main, file("words.txt", "apple"), file("extra.txt", "1"), file("lib.py", "")];
  const b = [main, file("words.txt", "bread")];
  const opened = await boardWith(
    "V1",
    new HexTemplate(readMicroPythonHex(micropythonHex()).firmwares).build([]),
  );
  const runAfterOpening = async (files, asOpened = files) => {
    const record = new BoardRecord();
    record.noteOurs(asOpened);
    opened.forgetOutput();
    const asked = await opened.run(files, record);
    await opened.printed(String(Buffer.from(files[1].data)));
    expect(await fetchAll(opened.converse)).toEqual(byName(files));
    return asked.map(({ name }) => name).sort();
  };
  expect(await runAfterOpening(a)).toEqual([]);
  expect(await runAfterOpening(b)).toEqual(["extra.txt", "lib.py", "words.txt"]);
  expect(await runAfterOpening(a)).toEqual(["words.txt"]);
  expect(await runAfterOpening([main, file("words.txt", "apricot")], a)).toEqual([]);
});

test("a file too long for a V1's memory is sent whole, and a full board says so", async () => {
  const long = (word) => file("long.txt", word + "x".repeat(11_000));
  const template = new HexTemplate(readMicroPythonHex(micropythonHex()).firmwares);
  const opened = await boardWith("V1", template.build([long("a")]));
  const record = new BoardRecord();
  record.noteOurs([long("a")]);
  record.noteSent([long("a")]);
  await opened.run([long("b")], record);
  await expect(opened.run([long("b"), file("more", "x".repeat(5000))], record)).rejects.toThrow(
    "no room for more",
  );
});

test("a byte that is dropped on its way to the board is noticed", async () => {
  const template = new HexTemplate(readMicroPythonHex(micropythonHex()).firmwares);
  const { converse } = await boardWith("V1", template.build([]));
  const lossy = (execute) => writeFile((code) => execute(code.replace("123", "13")), file("a.txt", "1234"));
  await expect(converse(lossy)).rejects.toThrow("a.txt did not arrive whole");
});

test.skipIf(!V2)(
  "a build without its table is named for what it is, and runs files that are sent to it",
  async () => {
    const memory = memoryOf("V2", V2);
    const tableEnd = Buffer.from(memory.flash).lastIndexOf(Buffer.from("9dd7b1c1", "hex")) + 4;
    const bare = toHex({ ...memory, flash: memory.flash.fill(0xff, tableEnd - 64, tableEnd) });
    expect(() => readMicroPythonHex(bare)).toThrow(
      /MicroPython 2.1.2 for a micro:bit V2 that lacks the table.*Run/,
    );
    const opened = await boardWith("V2", bare);
    expect(await opened.board.holdsMicroPython()).toBe(true);
    await opened.run([file("main.py", "print(6 * 7)")], new BoardRecord());
    await opened.printed("42");
  },
);
