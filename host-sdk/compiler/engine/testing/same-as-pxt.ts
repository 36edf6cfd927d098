// Builds programs with the engine and with plain pxt, and expects the same faults and the same bytes in flash.
import { expect } from "vitest";
import { library } from "../../../../e2e/support/compiler/makecode-service.js";
import { nodeCompiler } from "../../../../e2e/support/compiler/node-compiler.js";
import { flashesOf, plainPxt, prebuiltRuntime } from "../../../../e2e/support/compiler/plain-pxt.js";

export const plain = await plainPxt();
export const needsBluetooth = (name) => ["bluetooth", "devices"].includes(name);
export const withPackages = (names, main) => ({
  "pxt.json": JSON.stringify({
    name: "test",
    dependencies: Object.fromEntries(["core", ...names].map((name) => [name, "*"])),
    files: ["main.ts"],
  }),
  "main.ts": main,
});
const STOCK = {
  radio: await plain.runtimeFor(withPackages(["microphone", "radio"], "1"), "V2"),
  bluetooth: await plain.runtimeFor(withPackages(["microphone", "bluetooth"], "1"), "V2"),
};

const ROBOT = library(
  "robot",
  `enum Side { Left = DAL.MICROBIT_ID_IO_P13, Right = DAL.MICROBIT_ID_IO_P14 }
  namespace pins { export function both() { return Side.Left + Side.Right } }
  interface Wheel { speed: number }
  class Motor implements Wheel { speed = 0 }`,
);
/** It is sound only beside a project that declares `wanted`. */
const LEANING = library("leaning", "function lean(): number { return wanted() }");
// Where one of MakeDock's libraries would stand in for MakeCode's, the two programs differ on purpose.
const WITHOUT_SUBSTITUTES = {
  "display-shield": library("none", ""),
};
export const OTHERS = { robot: ROBOT, leaning: LEANING };

const installed = (packages) =>
  Object.fromEntries(
    Object.entries(packages).flatMap(([name, files]) =>
      Object.entries(files).map(([file, text]) => [`pxt_modules/${name}/${file}`, text]),
    ),
  );

async function pxtsResult(files, packages) {
  const { dependencies } = JSON.parse(files["pxt.json"]);
  const { sha, functions } = Object.keys(dependencies).some(needsBluetooth) ? STOCK.bluetooth : STOCK.radio;
  // No compile service is at hand, so pxt too gets a prebuilt runtime for other C++.
  const runtime = (info) => prebuiltRuntime(Object.assign(info, { sha, functions }).sha);
  const { diagnostics, outfiles, success } = await plain.build(
    { ...files, ...installed(packages) },
    { board: "V2", runtime },
  );
  const problems = diagnostics.map(({ fileName, start, messageText }) => [fileName, start, messageText]);
  return { problems, flash: success ? flashesOf(outfiles["binary.hex"]).V2 : undefined };
}

async function ourResult(compiler, files) {
  const problems = [];
  const onProblem = ({ severity, file, from, message }) =>
    severity !== "info" && problems.push([file, from, message]);
  const hex = await compiler.build(files, { board: "V2", onProblem }).catch((error) => {
    if (problems.length === 0) throw error;
  });
  return { problems, flash: hex && flashesOf(hex).V2 };
}

export const starting = (packages) => nodeCompiler({ packages }).then((compiler) => ({ packages, compiler }));
export const withoutOurs = await starting({ ...OTHERS, ...WITHOUT_SUBSTITUTES });

/** Builds each program in turn. The check is cold whenever the libraries are not those of the last one. */
export async function expectSameAsPxt(programs, { packages, compiler } = withoutOurs) {
  const known = new Map();
  for (const files of programs) {
    if (!known.has(files)) known.set(files, await pxtsResult(files, packages));
    expect(await ourResult(compiler, files), files["main.ts"]).toEqual(known.get(files));
  }
  return [...known.values()];
}

export const SOUND = [
  "enum Edge { Up = DAL.MICROBIT_PIN_EVT_RISE, Both = Up | DAL.MICROBIT_PIN_EVT_FALL }; led.plot(Edge.Both, 0)",
  "namespace pins { export function answer() { return 42 } }; led.plot(pins.answer(), 0)",
  "const enum Near { A = Side.Left }; led.plot(Near.A, pins.both())",
  "radio.onReceivedNumber((n) => serial.writeValue('n', n))",
  "class Pet { constructor(public age: number) {} }; serial.writeNumbers([new Pet(3)].map((pet) => pet.age))",
  "interface Array<T> { note?: string }",
];
/** Each breaks, or clashes with, a library that was sound a moment ago. */
export const CLASHES = [
  "function pause(ms: number) {}",
  "let [randint] = [1]",
  "{ var basic = 1 }",
  "namespace basic { export function showIcon(icon: number) {} }",
  "namespace radio { export function sendNumber(n: number) {} }",
  "namespace game { export const Math = 1 }",
  "interface Wheel { size: number }",
];
