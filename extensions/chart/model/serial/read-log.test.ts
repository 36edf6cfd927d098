import { readFileSync } from "node:fs";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { dataLogOf, workbookOf } from "../../../../e2e/support/log-files.js";
import { readLog } from "./index.js";

/** Each series as "value@seconds", with the remarks in one text. */
async function read(file, options) {
  const { samples, remarks } = await readLog(Buffer.from(file), options);
  const series = {};
  for (const { series: name, value, time } of samples) (series[name] ??= []).push(`${value}@${time / 1000}`);
  const points = Object.fromEntries(Object.entries(series).map(([name, all]) => [name, all.join(" ")]));
  return { ...points, remarks: remarks.join(" ") };
}
const saying = (text) => expect.stringContaining(text);
const table = (heading, ...times) => `${heading};x\n${times.map((time, row) => `${time};${row}\n`).join("")}`;
const timesOf = async (file, options) =>
  (await readLog(Buffer.from(file), options)).samples.map(({ time }) => time);
const stepsOf = async (file, options) =>
  (await timesOf(file, options)).map((time, row, all) => (time - all[row - 1]) / 1000).slice(1);

describe("MY_DATA.HTM", () => {
  const csv = "Time (seconds),Größe\n5,20\n65,21\n";
  const expected = { Größe: "20@5 21@65", remarks: "" };

  test("ends at its first erased byte", async () => {
    expect(await read(dataLogOf(csv, { stale: "9,99\n900,98\n" }))).toEqual(expected);
  });

  test("names read as the board wrote them: in UTF-8 from MicroPython, and in Latin-1 from MakeCode", async () => {
    for (const encoding of ["utf8", "latin1"]) {
      const { samples } = await readLog(dataLogOf("Time (seconds),thé (°C)\n5,20\n", { encoding }));
      expect(samples).toEqual([{ series: "thé (°C)", value: 20, time: 5000 }]);
    }
  });

  test("a full one is read to its last byte, and says so", async () => {
    const full = dataLogOf(csv, { size: 0x2000 + Buffer.byteLength(csv) + 4, isFull: true });
    const withoutFlag = dataLogOf(csv, { size: 0x2000 + Buffer.byteLength(csv) + 8 });
    for (const log of [full, withoutFlag])
      expect(await read(log)).toEqual({ ...expected, remarks: saying("log is full") });
  });

  test("is a table, however unlike its rows are", async () => {
    const remarks = saying("no times");
    expect(await read(dataLogOf("temp\n20\ntemp,light\n21,5\n"))).toEqual({
      temp: "20@0 21@1",
      light: "5@1",
      remarks,
    });
    expect(await read(dataLogOf("a,b,c\n1\n2\n3\n4,5\n"))).toEqual({
      a: "1@0 2@1 3@2 4@3",
      b: "5@3",
      remarks,
    });
  });

  test("one that an editor has saved as text reads the same", async () => {
    const text = dataLogOf(csv, { stale: "9,99\n" }).toString();
    // A browser adds the table that it drew, and has no NULs.
    const page = text
      .replace("<!--FS", `<table>${"<tr><td>1".repeat(2000)}</table><!--FS`)
      .replaceAll("\0", "\uFFFD");
    for (const saved of [
      page,
      text,
      `\uFEFF${text}`,
      text.replaceAll("\n", "\r\n"),
      Buffer.from(`\uFEFF${text}`, "utf16le"),
    ])
      expect(await read(saved)).toEqual(expected);
  });

  test.each([
    ["not logged a row", dataLogOf("Time (seconds),x\n", { stale: "1,2\n" })],
    ["flashed since", dataLogOf(csv).fill(0, 2048, 2100)],
    ["nothing was logged", Buffer.alloc(0x1f000, 0xff)],
    ["cut short", dataLogOf(csv).subarray(0, 0x2000 + 28)],
    ["version 003", dataLogOf(csv).fill("3", 2064, 2065)],
    ["web page without a data log", "<!DOCTYPE html><p>x:1\nx:2</p>"],
  ])("names the cause: %s", (cause, file) => expect(read(file)).rejects.toThrow(cause));
});

describe("time", () => {
  test.each([
    ...[
      "Time (seconds)",
      "time_s",
      "Time / s",
      "t (s)",
      "t/s",
      "Zeit in Sekunden",
      "Temps écoulé [s]",
      "Tiempo (seg)",
    ].map((heading) => [heading, 1]),
    ...["Время, с", "时间（秒）", "Run 1: Time (s)", "seconds", "Czas (sek)", "Time since start (secs)"].map(
      (heading) => [heading, 1],
    ),
    ...["Time (ms)", "timeMs", "millis", "elapsed_ms", "Time (milliseconds)", "Zeit (Millisekunden)"].map(
      (heading) => [heading, 0.001],
    ),
    ...["Time (min)", "TIME (MINS)", "Tijd (minuten)", "Minutes"].map((heading) => [heading, 60]),
    ["Time (µs)", 1e-6],
    ["Time (h)", 3600],
    ["Thời gian (min)", 60],
    ["Age (years)", 31_556_952],
    ["Tempo (giorni)", 86_400],
  ])("under %s counts %d s", async (heading, seconds) => {
    expect(await read(table(heading, 0, 1000))).toEqual({ x: `0@0 1@${1000 * seconds}`, remarks: "" });
  });

  test.each([
    [30, "09:00:00", "09:00:30"],
    [30, "23:59:45", "0:00:15"],
    [1800, "11:45 AM", "12:15 PM"],
    [1800, "09:00", "09:30"],
    [30, "0:00", "0:30"],
    [0.25, "01:02.50", "01:02.75"],
    [60, "30 s", "1 min 30 s"],
    [30, "2026-01-31 23:59:45", "2026-02-01T00:00:15"],
    [30, "2026-03-29T01:59:45+01:00", "2026-03-29T03:00:15+02:00"],
    [86_400, "31.01.2026", "01.02.2026"],
    [86_400, "31/01/26 9:00", "01/02/26 9:00"],
    [86_400, "1/31/2026 9:00:00 PM", "2/1/2026 9:00:00 PM"],
    [86_400, "Sat, 31 Jan 2026 09:00", "February 1, 2026 09:00"],
    [86_400, "31-Mar-26", "1. April 2026"],
    [86_400, "2026/1/31", "2026年2月1日"],
    [30, "1767258000", "1767258030"],
    [30, "1767258000000", "1767258030000"],
  ])("is %d s from %s to %s", async (seconds, ...times) => {
    expect(await stepsOf(table("Time", ...times))).toEqual([seconds]);
  });

  test("may be spread over columns, and need not come first", async () => {
    expect(await timesOf("place,Date,note,Time,x\na,2026-01-31,,23:59,1\nb,2026-02-01,ok,00:01,2")).toEqual([
      Date.UTC(2026, 0, 31, 23, 59),
      Date.UTC(2026, 1, 1, 0, 1),
    ]);
    // A spreadsheet's count of days.
    expect(await timesOf("Date,Time,x\n46023,09:00,1\n46024,09:00,2")).toEqual([
      Date.UTC(2026, 0, 1, 9),
      Date.UTC(2026, 0, 2, 9),
    ]);
    expect(await stepsOf("hours,minutes,seconds,x\n9,59,50,1\n10,0,20,2")).toEqual([30]);
    expect(await read("x,when\n1,09:00:00\n2,09:00:30")).toEqual({ x: "1@32400 2@32430", remarks: "" });
  });

  test("may be a calendar's year, with its month and day", async () => {
    expect(await timesOf("Year,co2\n1959,316\n2024,425")).toEqual([Date.UTC(1959, 0), Date.UTC(2024, 0)]);
    expect(await timesOf("Year,Month,Day,rain\n2023,12,31,4\n2024,2,29,0")).toEqual([
      Date.UTC(2023, 11, 31),
      Date.UTC(2024, 1, 29),
    ]);
  });

  test("what is guessed is said, and can be overruled", async () => {
    const dates = table("Date", "01/02/2026", "01/03/2026");
    expect((await read(dates)).remarks).toContain("Day and month are ambiguous");
    expect(await stepsOf(dates, { dateOrder: "day-first" })).toEqual([28 * 86_400]);
    expect(await stepsOf(dates, { dateOrder: "month-first" })).toEqual([86_400]);
    expect((await read(table("Time (ticks)", 0, 1))).remarks).toContain('"ticks" is not known');
    expect((await read(table("time", 0, 1))).remarks).toContain("names no unit");
    expect((await read(table("time", "9:00", "9:30"))).remarks).toContain("hours and minutes");
    expect(await read("n,x\n2,5\n4,6")).toEqual({
      n: "2@0 4@1",
      x: "5@0 6@1",
      remarks: saying("holds no times"),
    });
    expect(await read("n,x\n2,5\n4,6", { timeColumn: "n", timeUnit: "minutes" })).toEqual({
      x: "5@120 6@240",
      remarks: "",
    });
    await expect(read("n,x\n2,5", { timeColumn: "m" })).rejects.toThrow('It has "n", "x"');
    await expect(read("n,x\n2,5", { timeUnit: "ticks" })).rejects.toThrow("no unit of time");
  });

  test("in a saved log comes from its stamps, or from what its lines print", async () => {
    expect(await read("23:59:59.5 -> x:1\n00:00:00.5 -> x:2\n")).toEqual({
      x: "1@86399.5 2@86400.5",
      remarks: "",
    });
    expect(await read("millis:500,x:1\nmillis:900,x:2\n")).toEqual({ x: "1@0.5 2@0.9", remarks: "" });
  });
});

describe("a table", () => {
  test.each([
    [
      "restarts",
      table("Time (s)", 10, 11, 0.5, 1.5, 0, 1),
      { x: "0@10 1@11 2@11.5 3@12.5 4@13.5 5@14.5", remarks: saying("restarts 2 times, first at line 4") },
    ],
    ["is newest first", table("Time (s)", 3, 2, 1), { x: "2@1 1@2 0@3", remarks: saying("sorted") }],
    [
      "has a row out of place",
      table("Time (s)", 0, 5, 4, 6),
      { x: "0@0 2@4 1@5 3@6", remarks: saying("sorted") },
    ],
    ["gains a column", "Time (s),a\n1,20\nTime (s),a,b\n2,21,5\n", { a: "20@1 21@2", b: "5@2", remarks: "" }],
    [
      "gains one without times",
      "a,b\n1,2\na,b,c\n3,4,5\n",
      { a: "1@0 3@1", b: "2@0 4@1", c: "5@1", remarks: saying("no times") },
    ],
    [
      "has an empty time column",
      "Time (milliseconds),Time (seconds),x\n1000,,5\n1100,,6\n",
      { x: "5@1 6@1.1", remarks: "" },
    ],
    [
      "changes its time column",
      "Time (seconds),x\n1,5\nTime (seconds),x,Time (milliseconds)\n,6,2500\n",
      { x: "5@1 6@2.5", remarks: "" },
    ],
    [
      "has times for each series",
      "Time (s),x,Time (min),y\n1,5,1,7\n2,6,,\n",
      { x: "5@1 6@2", y: "7@60", remarks: "" },
    ],
    [
      "measures a time",
      "Time (s),Reaction time (ms)\n1,350\n2,280\n",
      { "Reaction time (ms)": "350@1 280@2", remarks: "" },
    ],
    [
      "has a bad time",
      "Time (s),x\n0,1\nnoon,2\n2,3\n",
      { x: "1@0 3@2", remarks: saying('Line 3 has "noon"') },
    ],
    ["has a stray quote", 'Time (s),x\n0,"1\n1,2\n2,3\n', { x: "2@1 3@2", remarks: saying("on line 2") }],
    ["has notes above it", "Date:,2026-01-02\nTime,09:00\n\nTime (s),x\n0,1\n", { x: "1@0", remarks: "" }],
    ["has units in its cells", "Time;x\n0 min;21,5 °C\n1 min;22 °C\n", { x: "21.5@0 22@60", remarks: "" }],
    ["has numbers as headings", "Time (s),20,40\n0,1,2\n", { 20: "1@0", 40: "2@0", remarks: "" }],
    [
      "numbers its trials",
      "Mass,1,2\n10,4,5\n20,6,7\n",
      { Mass: "10@0 20@1", 1: "4@0 6@1", 2: "5@0 7@1", remarks: saying("no times") },
    ],
    ["has one column", "temp\n20\n21\n", { temp: "20@0 21@1", remarks: saying("no times") }],
    [
      "has a second clock",
      "Time (s),time,x\n1,1003,5\n2,2003,6\n",
      { x: "5@1 6@2", remarks: saying('"time" tells the time too') },
    ],
    ["writes minus as accountants do", "Time (s),x\n0,(2.5)\n1,3-\n", { x: "-2.5@0 -3@1", remarks: "" }],
    ["has one name twice", "Time (s),x,x\n0,1,2\n", { x: "1@0", "x 2": "2@0", remarks: "" }],
    [
      "has no header",
      "1,2\n3,4\n",
      { "data.0": "1@0 3@1", "data.1": "2@0 4@1", remarks: saying("no times") },
    ],
  ])("that %s", async (_name, text, expected) => expect(await read(text)).toEqual(expected));

  test("gives each number exactly", async () => {
    const digits = fc.stringMatching(/^-?\d{1,18}(\.\d{1,18})?(e-?\d\d?)?$/);
    await fc.assert(
      fc.asyncProperty(fc.array(digits, { minLength: 1 }), async (cells) => {
        const { samples } = await readLog(
          Buffer.from(`Time (s),x\n${cells.map((cell, row) => `${row},${cell}`).join("\n")}`),
        );
        expect(samples.map(({ value }) => value)).toEqual(cells.map(Number));
      }),
    );
  });

  test("of any cells gives finite samples, or an error of ours", async () => {
    const cell = fc.constantFrom(
      "",
      "1",
      "-2.5",
      "1,5",
      "Time (s)",
      "time (source1)",
      "Date",
      "x",
      "9:30",
      "1/2/26",
      '"',
      "1e999",
      "wall clock",
      "3 min",
    );
    await fc.assert(
      fc.asyncProperty(fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 7 }), async (rows) => {
        const result = await readLog(Buffer.from(rows.map((row) => row.join(";")).join("\n"))).catch(
          (error) => error,
        );
        if (result instanceof Error) expect(result.code, result.stack).toBe("invalid");
        else expect(result.samples.every(({ time, value }) => Number.isFinite(time + value))).toBe(true);
      }),
      { numRuns: 500 },
    );
  });
});

describe("MakeCode's console export", () => {
  /** As MakeCode joins its charts: one that has ended adds no cells to a row. */
  function exportOf(lengths, padded) {
    const rows = Array.from({ length: Math.max(...lengths) }, (_, row) =>
      lengths.flatMap((length, chart) => (row < length ? [row, 100 ** chart + (row % 2) / 4] : [])),
    );
    const header = lengths.flatMap((_, chart) => ["time (source1)", `s${chart}`]);
    const pad = (row) => (padded ? header.map((_, column) => row[column] ?? "") : row);
    return ["sep=\t", ...[header, ...rows].map((row) => pad(row).join("\t"))].join("\r\n");
  }

  test("keeps each series' cells, however they end, and after a spreadsheet has padded it", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 2, maxLength: 4 }),
        fc.boolean(),
        async (lengths, padded) => {
          const { remarks, ...series } = await read(exportOf(lengths, padded));
          const points = (length, chart) =>
            Array.from({ length }, (_, row) => `${100 ** chart + (row % 2) / 4}@${row}`).join(" ");
          expect(Object.values(series)).toEqual(lengths.map(points));
          expect(remarks.includes("ambiguous")).toBe(new Set(lengths).size > 1);
        },
      ),
    );
  });

  const uneven = [
    ["time (source1)", "press", "time (source1)", "light"],
    [0, 1, 0, 200],
    [1, 1, 1, 210],
    [2, 220, "", ""],
    [3, 230, "", ""],
  ];
  const apart = { press: "1@0 1@1", light: "200@0 210@1 220@2 230@3", remarks: saying("ambiguous") };
  const textOf = (rows) => rows.map((row) => row.join("\t")).join("\n");

  test.each(["time (Quelle1)", "time (ソース1)", "time（source1）"])("may be headed %s", async (heading) => {
    expect(await read(textOf(uneven).replaceAll("time (source1)", heading))).toEqual(apart);
  });

  test("is not assumed of typed headings", async () => {
    const text = textOf(uneven).replace("source1", "run1").replace("source1", "run2");
    expect(await read(text)).toMatchObject({ press: "1@0 1@1 220@2 230@3", light: "200@0 210@1" });
  });

  test.each([0, 2, 4])("is read beside a column that a person added at %i", async (place) => {
    const rows = uneven.map((row, line) => row.toSpliced(place, 0, ["mine", 7, "", "", 5][line]));
    const series = await read(textOf(rows));
    // The column takes the times of the series before it, and `press` has none for the last row.
    if (place === 4) expect(series).toEqual({ ...apart, mine: "7@0 5@3" });
    else
      expect(series).toEqual({ ...apart, mine: "7@0", remarks: saying("Line 5 has nothing where a time") });
  });

  test("says from where it is in doubt, once its columns have been moved", async () => {
    const { remarks } = await read(textOf(uneven.map((row) => row.toReversed())));
    expect(remarks).toContain("From line 4 on, values may be under the wrong name");
  });

  test("follows a chart that ends after a series of the last chart has", async () => {
    const header = ["a", "b", "c.x", "c.y"].flatMap((name) => ["time (source1)", name]);
    const rows = [
      [0, 1, 0, 50, 0, 900, 0, 300],
      [1, 1, 1, 50, 1, 900, "", ""],
      [2, 50, 2, 900, "", ""],
    ];
    expect(await read(textOf([header, ...rows]))).toMatchObject({
      a: "1@0 1@1",
      b: "50@0 50@1 50@2",
      "c.x": "900@0 900@1 900@2",
    });
  });

  test("times a series without a name by its own column", async () => {
    const text = "sep=\t\ntime (source1)\t\ttime (source1)\tb\n0\t1\t0\t5\n9\t2\t1\t6";
    expect(await read(text)).toEqual({ "column 2": "1@0 2@9", b: "5@0 6@1", remarks: "" });
  });

  test("is not ambiguous where only one series' times can go on", async () => {
    const text = "sep=\t\ntime (source1)\ta\ttime (source1)\tb\n0\t1\t0\t1\n9\t2\t1\t2\n2\t3";
    expect(await read(text)).toEqual({ a: "1@0 2@9", b: "1@0 2@1 3@2", remarks: "" });
  });
});

describe("a workbook", () => {
  const book = workbookOf({
    Notes: [["Cooling tea"]],
    Tea: [["Our tea"], ["Time", "temp"], [{ days: 9 / 24 }, 80.5], [{ days: 9 / 24 + 30 / 86_400 }, 1.234]],
    Days: [
      ["Date", "mass"],
      [{ days: 46_023 }, 1],
      [{ days: 46_024.5 }, 2],
    ],
  });

  test("gives its first sheet of numbers, or the one asked for", async () => {
    expect(await read(book)).toEqual({ temp: "80.5@32400 1.234@32430", remarks: saying('"Tea" was read') });
    expect(await timesOf(book, { sheet: "Days" })).toEqual([Date.UTC(2026, 0, 1), Date.UTC(2026, 0, 2, 12)]);
    await expect(read(book, { sheet: "Nope" })).rejects.toThrow("Notes, Tea and Days");
  });

  test.each([
    ["damaged", book.subarray(0, 300)],
    ["not .xlsx", zipSync({ "content.xml": new Uint8Array(1) })],
    ["old .xls", [0xd0, 0xcf, 0x11, 0xe0, 0]],
  ])("names the cause: %s", (cause, file) => expect(read(file)).rejects.toThrow(cause));
});

test.runIf(process.env.MAKEDOCK_CORPUS).each([
  ["MY_DATA.HTM", { temp: "20@5 21@65 22@125", remarks: "" }],
  ["logger-restart.csv", { sound: "1@10 2@11 3@12 40@12.5 50@13.5 60@14.5", remarks: saying("restart") }],
  ["logger-new-column.csv", { temp: "20@1 21@2 22@3 23@4", light: "100@3 110@4", remarks: "" }],
  ["logger-two-time-columns.csv", { x: "5@1 6@1.1 7@1.2", remarks: "" }],
  [
    "makecode-uneven.csv",
    { press: "1@0 1@1", light: "200@0 210@1 220@2 230@3", remarks: saying("ambiguous") },
  ],
  ["time-in-min.csv", { temp: "80@0 72@60 65@120", remarks: "" }],
  ["time-slash-unit.csv", { temp: "80@0 72@30 65@60", remarks: "" }],
  ["time-german.csv", { Temperatur: "80.5@0 72.1@30 65.3@60", remarks: "" }],
  ["time-of-day.csv", { temp: "80@32400 72@32430 65@32460", remarks: "" }],
  ["serial-last-cell-empty.txt", { temp: "21@1 22@2 23@3", light: "100@1 120@3", remarks: "" }],
  [
    "serial-units.txt",
    {
      Heat: "21@0 21.5@0.04",
      Trip: "12@0.01",
      Cell: "3.3@0.02",
      X: "0.1@0.03",
      Y: "0.2@0.03",
      Z: "9.8@0.03",
      Damp: "45@0.04",
      remarks: expect.stringMatching(/apart\.$/),
    },
  ],
  ["serial-print-label.txt", { temp: "21@0", light: "200@0.01", remarks: saying("no times") }],
  [
    "serial-name-value.txt",
    { temp: "21@0 22@0.02", light: "200@0.01 210@0.03", remarks: saying("no times") },
  ],
])("the reference file %s", async (name, expected) => {
  expect(await read(readFileSync(`${process.env.MAKEDOCK_CORPUS}/cases/chart/${name}`))).toEqual(expected);
});
