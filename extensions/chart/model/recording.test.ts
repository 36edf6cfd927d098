import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { betterLines } from "./advice.js";
import { csvParts } from "./csv-export.js";
import { importFile } from "./files/file-import.js";
import { groupSeries } from "./groups.js";
import { LOG_CHARACTERS } from "./raw-log.js";
import { Recording } from "./recording.js";
import { thin } from "./thinning.js";

const START = Date.UTC(2026, 0, 1);

function record(chunks, limit) {
  const recording = new Recording(limit);
  chunks.forEach((data, index) =>
    recording.push({ source: "board", sim: false, data, time: START + 500 * index }),
  );
  return recording;
}

const csv = (recording, decimalComma = false) =>
  [...csvParts(recording, decimalComma)].map(([text]) => text).join("");
const points = ({ series, start }) =>
  Object.fromEntries(
    series.map((one) => [
      one.name,
      Array.from({ length: one.length }, (_, index) => [one.timeAt(index) - start, one.valueAt(index)]),
    ]),
  );
const reread = async (text, advance) =>
  points((await importFile("a.csv", Buffer.from(text), advance)).recording);

test("series are grouped by prefix, and senders stay apart", () => {
  const { series } = record(['a.x:1\na.y:2\nb:3\n{"t":0,"s":7,"n":"b","v":2}\n']);
  expect(groupSeries(series).map(({ title, series }) => [title, series.length])).toEqual([
    ["a · board", 2],
    ["b · board", 1],
    ["b · radio 7 via board", 1],
  ]);
});

test("a sender's own times are not bunched by a batch, and survive its restart", () => {
  expect(points(record([">x:1000:1\n>x:1100:2\n", ">x:5:3\n"])).x).toEqual([
    [0, 1],
    [100, 2],
    [500, 3],
  ]);
});

test("a flood of names is capped with a notice, and leaves room for real ones", () => {
  const recording = record([...Array.from({ length: 200 }, (_, index) => `${48092 + index}:5\n`), "x:1\n"]);
  expect(groupSeries(recording.series).map(({ title }) => title)).toEqual(["numbered", "x"]);
  expect(recording.losses()).toEqual([expect.stringContaining("192 values are only in the raw log")]);
});

test("past the limit, it says how many of the oldest samples went", () => {
  const recording = record([Array.from({ length: 11_000 }, (_, index) => `x:${index}\n`).join("")], 10_000);
  expect([recording.series[0].valueAt(0), recording.samples]).toEqual([4096, 11_000 - 4096]);
  expect(recording.losses()[0]).toContain("oldest 4,096 samples");
});

test("past 64 names and 12 charts, the rest are counted, or share the last chart", () => {
  const recording = record([Array.from({ length: 70 }, (_, index) => `n${index}:1\n`).join("")]);
  const groups = groupSeries(recording.series);
  expect([recording.series.length, groups.length, groups.at(-1).title]).toEqual([64, 12, "others"]);
  expect(recording.losses()).toEqual([expect.stringContaining("6 values are only in the raw log")]);
});

test("past its limit, the raw log says how much of its beginning went", () => {
  const recording = new Recording();
  const mebibyte = `${"-".repeat(1023)}\n`.repeat(1024);
  for (let size = 0; size <= LOG_CHARACTERS; size += mebibyte.length) recording.log.append("board", mebibyte);
  expect(recording.losses()).toEqual([expect.stringContaining("oldest 1,048,576 characters of the raw log")]);
});

test("thinning hides no spike", () => {
  fc.assert(
    fc.property(
      fc.nat(19_999),
      fc.constantFrom(-9, 9),
      fc.integer({ min: 1, max: 500 }),
      (place, spike, columns) => {
        const recording = new Recording();
        for (let index = 0; index < 20_000; index++)
          recording.addLine("", index >> 2, [{ series: "x", value: index === place ? spike : index % 2 }]);
        const [, values] = thin(recording.series[0], { from: recording.start, to: recording.end }, columns);
        expect(values).toContain(spike);
        expect(values.length).toBeLessThanOrEqual(4 * columns);
      },
    ),
    { numRuns: 40 },
  );
});

test("a printed time column is the time of its line, and is not charted", () => {
  const recording = record(["Time (seconds),temp\n5,20\n65,21\n125,22\n", "0.5,30\n1.5,31\n"]);
  expect(points(recording)["data.temp"].map(([time]) => time)).toEqual([
    0, 60_000, 120_000, 180_000, 181_000,
  ]);
  expect(groupSeries(recording.series)[0].series.map(({ name }) => name)).toEqual(["data.temp"]);
  expect(recording.marks).toMatchObject([{ time: START + 180_000, startsRun: true }]);
});

test("a time without a unit leaves the times of arrival, and one that goes up and down is a measurement", () => {
  const charted = ({ series }) => groupSeries(series).map(({ title }) => title);
  const clocked = record(["time:1000,x:1\n", "time:1500,x:2\n"]);
  expect([charted(clocked), points(clocked).x.at(-1)]).toEqual([["x"], [500, 2]]);
  const game = record([350, 280, 410, 300, 290, 330].map((time) => `time:${time},score:1\n`));
  expect(charted(game)).toEqual(["time", "score"]);
});

test("a point in a name makes a prefix only where it separates words", () => {
  const { series } = record(["PM2.5:1,Temp. in:2,acc.0:3,acc.1:4\n"]);
  expect(groupSeries(series).map(({ title }) => title)).toEqual(["PM2.5", "Temp. in", "acc"]);
});

test("it warns before it is full, and of a change of unit", () => {
  expect(record(["x:1\n".repeat(9500)], 10_000).losses()).toEqual([expect.stringContaining("nearly full")]);
  expect(record(["u:900 mV\nu:1.1 V\n"]).losses()).toEqual([expect.stringContaining("changed its unit")]);
});

test("a line that is not data is kept to show, with a way to print it", () => {
  const { unread } = record(["Starting\nThe temperature is 21.5 today\nBye\n"]);
  expect(unread).toEqual({ text: "The temperature is 21.5 today", isFinished: true });
  expect(betterLines(unread.text)).toEqual([
    'serial.writeValue("temperature", 21.5)',
    'print("temperature:", 21.5)',
  ]);
  expect(record(["\x00212223"]).unread).toEqual({ text: "212223", isFinished: false });
});

describe("CSV", () => {
  const recording = record(['=n,Größe,note\n-1.5,2,"a,""b"""\n', "3,4,=SUM(A1)\nt:5C\n"]);

  test("has one time column, the wall clock and text, and nothing to run", () => {
    expect(csv(recording).split("\r\n")).toEqual([
      "\uFEFFtime (s),wall clock,data.=n,data.Größe,data.note,t (C)",
      '0,2026-01-01T00:00:00.000Z,-1.5,2,"a,""b""",',
      "0.5,2026-01-01T00:00:00.500Z,3,4,'=SUM(A1),5",
      "",
    ]);
    expect(csv(record(["@x:1\n"]))).toContain(",'@x");
    expect(csv(recording, true)).toContain("0,5;2026-01-01T00:00:00.500Z;3");
  });

  test("keeps marks, and a file's own times", async () => {
    const { recording } = await importFile("a.csv", Buffer.from("Time (s),x\n5,1\n6,2\n1,3\n"));
    const marks = [
      { time: 5500, name: "=lid; off", startsRun: false },
      { time: 7000, name: "", startsRun: true },
      { time: 9000, name: "12", startsRun: false },
    ];
    recording.marks = marks;
    for (const decimalComma of [false, true]) {
      const again = await importFile("b.csv", Buffer.from(csv(recording, decimalComma)));
      expect([again.recording.marks, again.remarks]).toEqual([marks, []]);
      expect(csv(again.recording)).toBe(csv(recording));
    }
  });

  test("reads back as it was written, in both forms", async () => {
    const value = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
      fc.stringMatching(/^[=+@'a-z"][a-z,;" é]{0,5}z$/),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.constantFrom("x", "-y", "a;b", "time"), value)),
        fc.boolean(),
        async (samples, decimalComma) => {
          const original = new Recording();
          [["n", 1.5], ...samples].forEach(([series, value], index) =>
            original.addLine("", START + 125 * index, [{ series, value }]),
          );
          expect(await reread(csv(original, decimalComma))).toEqual(points(original));
        },
      ),
    );
  });

  test.each([
    [
      "MakeCode's console",
      "sep=\t\r\ntime (source1)\tx\ttime (source1)\ty\r\n0\t1.5\t0.5\t3\r\n1\t2\t\t\r\n",
    ],
    ["that, saved by a German spreadsheet", "time (source1);x;time (source1);y\n0;1,5;0,5;3\n1;2;;\n;;;\n"],
    [
      "a sheet with a row of units, in full-width characters",
      "time（s）,x,y\ns,V,V\n０,1.5,\n0.5,,３\n1,2,\n",
    ],
    ["a titled sheet", 'My data,,\n,,\n"Time (ms)","x","y"\n0,1.5,\n500,,3\n"1,000",2,\n'],
  ])("from %s is read", async (_name, text) => {
    const expected = {
      x: [
        [0, 1.5],
        [1000, 2],
      ],
      y: [[500, 3]],
    };
    expect(await reread(text)).toEqual(expected);
    expect(await reread(Buffer.from(`\uFEFF${text}`, "utf16le"))).toEqual(expected);
  });

  test("a log is read, and what cannot be is named", async () => {
    expect(await reread("x:1\r\nx:2")).toEqual({
      x: [
        [0, 1],
        [10, 2],
      ],
    });
    await expect(reread("Dear diary")).rejects.toThrow("no numbers");
  });

  test("one in another script's code page gives its numbers", async () => {
    const { recording } = await importFile("a.csv", Buffer.from("time;\xd1\xe2\xe5\xf2\n0;1,5", "latin1"));
    expect(recording.series[0].last).toBe(1.5);
  });

  test("text in a column of numbers is pointed out", async () => {
    const remarksOn = async (text) => (await importFile("a.csv", Buffer.from(text))).remarks;
    expect(await remarksOn("time,x,note\n0,1,ok\n1,~2.5,ok")).toEqual([
      expect.stringContaining('"~2.5" in x'),
    ]);
    expect(await remarksOn("time,x,note\n0,1,ok")).toEqual([]);
  });

  test("a large one is read in steps that may cut a quoted cell, and can be stopped", async () => {
    const note = (row) => (row === 9000 ? "long\n".repeat(200_000) : 'a "b"\n').concat(`c;${row}`);
    const rows = Array.from(
      { length: 40_000 },
      (_, row) => `${row};1,5;"${note(row).replaceAll('"', '""')}"\r\n`,
    );
    const text = `time (ms);x;note\r\n${rows.join("")}`;
    const fractions = [];
    const { x, note: notes } = await reread(text, (fraction) => void fractions.push(fraction));
    expect([x.length, x.at(-1)]).toEqual([40_000, [39_999, 1.5]]);
    expect(notes.every(([time, cell]) => cell === note(time))).toBe(true);
    expect([new Set(fractions).size > 3, fractions.at(-1)]).toEqual([true, 1]);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    await expect(reread(text, () => Promise.reject(new Error("stopped")))).rejects.toThrow("stopped");
  });

  test("a large log is read in steps too, with no line cut", async () => {
    let steps = 0;
    const { x } = await reread("x:12345\r\n".repeat(500_000), () => void steps++);
    expect([steps > 3, x.at(-1), x.every(([, value]) => value === 12345)]).toEqual([
      true,
      [4_999_990, 12345],
      true,
    ]);
  });
});
