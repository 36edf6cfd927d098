import { expect, test } from "vitest";
import { library } from "../../../../e2e/support/compiler/makecode-service.js";
import { nodeCompiler, withConfig } from "../../../../e2e/support/compiler/node-compiler.js";

const BRACKETS = `\nlet deep = ${"(".repeat(2000)}1${")".repeat(2000)}`;
const compiler = await nodeCompiler({ packages: { nest: library("nest", BRACKETS) } });
const data = (byte, length) => `hex\`${byte.repeat(length)}\``;

async function problemsOf(files, board = "V2") {
  const problems = [];
  await compiler.build(files, { board, onProblem: (problem) => problems.push(problem) }).catch(() => {});
  return problems;
}

test("a program that is too big is told its largest things", async () => {
  const frame = (fill) => ({ data: Buffer.alloc(9_000, fill).toString("base64") });
  const files = withConfig({
    "art.jres": JSON.stringify({
      "*": { namespace: "art", mimeType: "application/octet-stream" },
      zombie: frame(1),
      zombie_1: frame(2),
    }),
    "art.ts":
      "namespace art {\n//% jres\nexport const zombie = hex``\n//% jres\nexport const zombie_1 = hex``\n}",
    "main.ts": `serial.writeString("${"x".repeat(12_000)}")
      function draw() { ${"led.plot(input.temperature(), 1);".repeat(300)} }
      for (const one of [art.zombie, art.zombie_1]) { serial.writeBuffer(one); draw(); draw() }`,
  });
  const [problem] = await problemsOf(files, "V1");
  expect(problem).toMatchObject({ file: "art.ts", severity: "error" });
  expect(problem.message).toMatch(
    /^Program too big for a micro:bit V1, by [\d,]+ bytes\. The largest things in it are the sprite art\.zombie \(about 18 kB\), the text in main\.ts, line 1 \(about 12 kB\) and the function draw \(about \d+ kB\)\.$/,
  );
});

test("one that is too big for both boards names the V2", async () => {
  const main = ["11", "22", "33"].map(
    (byte) => `const d${byte} = ${data(byte, 70_000)}; serial.writeBuffer(d${byte})`,
  );
  await expect(compiler.build(withConfig({ "main.ts": main.join("\n") }))).rejects.toThrow(
    /micro:bit V2.* the data d\d+ \(about 70 kB\)/,
  );
});

test.each([
  ["brackets", { "other.ts": BRACKETS, "main.ts": "" }, {}, "other.ts"],
  ["a chain", { "main.ts": `let n = 1\nn = ${"n + ".repeat(20_000)}1` }, {}, "main.ts"],
  ["a library", { "main.ts": "let n = 1" }, { nest: "*" }, "pxt_modules/nest/nest.ts"],
  ["Python", { "main.py": BRACKETS.replace("let ", ""), "main.ts": "" }, {}, "main.py"],
])(
  "source that is too deep is named by its file, and the next build is sound: %s",
  async (_name, sources, dependencies, file) => {
    const files = withConfig(sources, dependencies);
    if (sources["main.py"]) files["pxt.json"] = files["pxt.json"].replace("{", '{"preferredEditor":"pyprj",');
    const expected = [{ file, line: 2, message: expect.stringContaining("nested too deeply") }];
    expect(await problemsOf(files)).toMatchObject(expected);
    expect((await compiler.compile(files)).problems).toMatchObject(expected);
    expect((await compiler.compile(withConfig({ "main.ts": "let n = 1; led.plot(n, n)" }))).problems).toEqual(
      [],
    );
  },
);

test("a text that is too long for a board is named by its place", async () => {
  const files = withConfig({
    "words.ts": `\nconst words = "${"a".repeat(70_000)}"`,
    "main.ts": "serial.writeString(words)",
  });
  expect(await problemsOf(files)).toMatchObject([
    { file: "words.ts", line: 2, message: expect.stringContaining("70,000 characters") },
  ]);
});
