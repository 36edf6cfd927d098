import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PAGE, protocolPage } from "../../scripts/protocol-page.mjs";
import { typeErrors } from "../support/type-errors.js";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (path) => readFileSync(path, "utf8");

test("the protocol's page is current: run npm run docs", async () =>
  expect(read(PAGE)).toBe(await protocolPage()));

test("every TypeScript sample has sound types", () => {
  const samples = PAGES.flatMap((path) =>
    Array.from(read(path).matchAll(/```ts\n([^]*?)```/g), ([, source], index) => [
      /^\/\/ src\/(\S+)/.exec(source)?.[1] ?? `${path.replace(/\W/g, "-")}-${index}.ts`,
      source,
    ]),
  );
  expect(samples.length).toBeGreaterThan(5);
  expect(typeErrors(Object.fromEntries(samples))).toEqual([]);
});

test("the ten-line embedder of the manual is the one that the demo shows, and that is tested", () => {
  const squeeze = (text) => text.replace(/\s/g, "");
  const shown = squeeze(read("demo-host/editor/welcome/ten-lines.html"));
  for (const path of ["docs/embedding.md", "e2e/pages/ten-lines.html"])
    expect(squeeze(read(path))).toContain(shown);
});

test("every link leads somewhere", () => {
  const links = PAGES.flatMap((path) =>
    Array.from(read(path).matchAll(/\]\((?!https:)([^)#]+)/g), ([, target]) => join(dirname(path), target)),
  );
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
