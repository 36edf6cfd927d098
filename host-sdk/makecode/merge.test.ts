import fc from "fast-check";
import { expect, test } from "vitest";
import { mergeFiles } from "./merge.js";

const config = (fields) => JSON.stringify({ name: "test", files: ["main.ts"], ...fields }, null, 4);

test("each side's files, edits and deletions are kept", () => {
  const base = { "a.ts": "1", "b.ts": "1", "c.ts": "1", "d.ts": "1" };
  const ours = { "a.ts": "2", "b.ts": "1", "d.ts": "1", "ours.ts": "" };
  const theirs = { "a.ts": "1", "b.ts": "3", "c.ts": "1", constructor: "x" };
  expect(mergeFiles({ base, ours, theirs })).toEqual({
    files: { "a.ts": "2", "b.ts": "3", "ours.ts": "", constructor: "x" },
    copies: [],
  });
});

test("an edit outlives the other side's deletion", () => {
  const base = { "a.ts": "1", "b.ts": "1" };
  const { files } = mergeFiles({ base, ours: { "a.ts": "2" }, theirs: { "b.ts": "3" } });
  expect(files).toEqual({ "a.ts": "2", "b.ts": "3" });
});

test("pxt.json merges by its fields, however each side laid it out", () => {
  const base = { "pxt.json": config({ dependencies: { core: "*", radio: "*" } }) };
  const ours = {
    "pxt.json": config({ files: ["main.ts", "mine.ts"], dependencies: { core: "*", servo: "*" } }),
  };
  const changed = {
    name: "new",
    files: ["main.ts", "art.ts"],
    dependencies: { core: "*", radio: "*", bitmap: "*" },
  };
  const { files, copies } = mergeFiles({
    base,
    ours,
    theirs: { "pxt.json": `\uFEFF${JSON.stringify(changed)}` },
  });
  expect(copies).toEqual([]);
  expect(JSON.parse(files["pxt.json"])).toEqual({
    name: "new",
    files: ["main.ts", "mine.ts", "art.ts"],
    dependencies: { core: "*", servo: "*", bitmap: "*" },
  });
});

test("edits to different lines are joined", () => {
  const [base, ours, theirs] = ["a\nb\nc", "A\nb\nc", "a\nb\nC"].map((text) => ({ "main.ts": text }));
  expect(mergeFiles({ base, ours, theirs })).toEqual({ files: { "main.ts": "A\nb\nC" }, copies: [] });
});

test("where blocks clash, the editor's whole program holds, and the other is kept beside it", () => {
  const program = (blocks, code) => ({
    "pxt.json": config(),
    "main.blocks": blocks,
    "main.ts": code,
    "main.ts.other.txt": "an earlier copy",
  });
  const { files, copies } = mergeFiles({
    base: program("<0/>", "a\nb\nc"),
    ours: program("<1/>", "A\nb\nc"),
    theirs: program("<2/>", "a\nb\nC"),
  });
  expect(files).toMatchObject({
    "main.blocks": "<1/>",
    "main.ts": "A\nb\nc",
    "main.blocks.other.txt": "<2/>",
    "main.ts.other.txt": "an earlier copy",
    "main.ts.other-2.txt": "a\nb\nC",
  });
  expect(JSON.parse(files["pxt.json"]).files).toEqual(["main.ts", ...copies]);
});

test("no line that either side wrote is lost", () => {
  const edits = fc.array(fc.tuple(fc.nat(6), fc.nat(2)), { maxLength: 4 });
  const base = ["0", "1", "2", "3", "4", "5"];
  const edited = (side, list) =>
    list.reduce((lines, [at, removed], index) => lines.toSpliced(at, removed, `${side}${index}`), base);
  fc.assert(
    fc.property(edits, edits, (ourEdits, theirEdits) => {
      const sides = [edited("ours", ourEdits), edited("theirs", theirEdits)];
      const [start, ours, theirs] = [base, ...sides].map((lines) => ({ "a.ts": lines.join("\n") }));
      const kept = Object.values(mergeFiles({ base: start, ours, theirs }).files)
        .join("\n")
        .split("\n");
      expect(kept).toEqual(expect.arrayContaining(sides.flat().filter((line) => !base.includes(line))));
    }),
  );
});
