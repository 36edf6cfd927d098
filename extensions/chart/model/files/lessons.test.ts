// Files and lines as lessons produce them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { csvParts } from "../csv-export.js";
import { scatterOf } from "../analysis/scatter.js";
import { readLog, SerialParser } from "../serial/index.js";
import { importFile } from "./file-import.js";

const open = (text) => importFile("file", Buffer.from(text));
const exported = ({ recording }) => [...csvParts(recording, false)].map(([text]) => text).join("");
const shown = ({ series, value, unit = "" }) => `${series}=${value}${unit}`;
const column = (heading, ...cells) =>
  `Time (s),${heading}\n${cells.map((cell, row) => `${row},${cell}\n`).join("")}`;

test.each([
  [column("x", "20", "2l", "22"), "x=20 x=22", '"2l" in x, on line 3'],
  [column("x", "2l", "21 °C", "22 °C"), "x=21°C x=22°C", '"2l" in x, on line 2'],
  [column("x", "1", "2l", "3", "4l", "5"), "x=1 x=3 x=5", '"2l"'],
  [column("x", "20 °C", "21", "22"), "x=20 x=21 x=22", ""],
  [column("x (g)", "20", "21g", "22"), "x (g)=20 x (g)=21 x (g)=22", ""],
  [column("x", "1l", "2l", "3"), "x=1l x=2l x=3l", ""],
])("one cell gives no column its unit: %j", async (file, expected, remark) => {
  const { samples, remarks } = await readLog(Buffer.from(file));
  expect([samples.map(shown).join(" "), remarks]).toEqual([
    expected,
    remark ? [expect.stringContaining(remark)] : [],
  ]);
});

test.each([
  ["Time (s),x\n0,1\n5,2\n", "5,,2"],
  ["x:1\nx:2\n", "0.01,,2"],
  ["Time,x\n09:00:00,1\n09:00:30,2\n", "30,09:00:30.000,2"],
  ["Date,x\n1960-01-01,1\n1960-01-02,2\n", "86400,1960-01-02T00:00:00.000Z,2"],
])("an export has no date that its file lacked, and opens unchanged: %j", async (file, lastRow) => {
  const csv = exported(await open(file));
  expect(csv.trimEnd().split("\r\n").at(-1)).toBe(lastRow);
  expect(exported(await open(csv))).toBe(csv);
});

test("the time is plotted as the file has it, though it starts again", async () => {
  const { recording } = await open("Length (cm),Time (s)\n20,1\n40,2\n60,3\n20,1.25\n40,2.25\n");
  const { xs, ys } = scatterOf(recording.series[0], (time) => recording.ownTimeOf(time) / 1000, {
    from: -Infinity,
    to: Infinity,
  });
  expect([xs, ys]).toEqual([
    [20, 40, 60, 20, 40],
    [1, 2, 3, 1.25, 2.25],
  ]);
});

test("MakeCode's export of one chart is known in any language, and a typed heading like it is not", async () => {
  const table = "time (Fuente1)\tluz\n0\t10\n0.5\t20\n";
  expect((await readLog(Buffer.from(`sep=\t\r\n${table}`))).remarks).toEqual([]);
  expect((await readLog(Buffer.from(table))).remarks).toEqual([expect.stringContaining("Fuente1")]);
});

test.each([
  [
    "Damp: 40%  Temp: 20.50°C 68.90°F  Index: 20°C 68°F",
    "Damp=40% Temp=20.5°C Temp 2=68.9°F Index=20°C Index 2=68°F",
  ],
  ["t: 20 *C 68 *F", "t=20*C t 2=68*F"],
  ["t = 20 °C (68 °F)", "t=20°C t 2=68°F"],
  ["lap: 1 min 30 s", ""],
  [">p:1:2;3:4:500|xy", "p.x=1 p.y=2 p.x=3 p.y=4"],
  [">p:1|xy", ""],
])("the line %j", (line, expected) =>
  expect(new SerialParser().push(`${line}\n`).map(shown).join(" ")).toBe(expected),
);

test.runIf(process.env.MAKEDOCK_CORPUS).each([
  ["typo.csv", "Temp=20 Temp=22 Temp=24", /"2l"/],
  ["one-chart-german.csv", "licht=10 licht=20 licht=30", /^$/],
  ["two-units.txt", "Moisture=55% Air=19°C Air 2=66.2°F", /no times/],
  ["teleplot-xy.txt", "pos.x=3 pos.y=7 pos.x=4 pos.y=9", /no times/],
])("the reference file %s", async (name, expected, remark) => {
  const { samples, remarks } = await readLog(
    readFileSync(`${process.env.MAKEDOCK_CORPUS}/cases/chart/open/${name}`),
  );
  expect([samples.map(shown).join(" "), remarks.join()]).toEqual([expected, expect.stringMatching(remark)]);
});
