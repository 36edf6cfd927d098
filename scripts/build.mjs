// Builds the named targets of rollup.config.mjs and `types`, or all of them.
import { chmodSync, cpSync, existsSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { rollup } from "rollup";
import { targets } from "../rollup.config.mjs";
import { entryPoints } from "./entry-points.mjs";

async function buildTypes() {
  const { default: ts } = await import("typescript");
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve("."));
  const output = { declaration: true, emitDeclarationOnly: true, noCheck: true, outDir: "dist/types" };
  ts.createProgram(Object.values(entryPoints), { ...options, ...output }).emit();
}

async function buildTarget({ output, ...input }) {
  rmSync(join(output.dir, "chunks"), { recursive: true, force: true });
  const bundle = await rollup(input);
  await bundle.write(output);
  await bundle.close();
}

const known = [...Object.keys(targets), "types"];
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no target "${unknown}". Choose from: ${known.join(", ")}.`);
  process.exit(1);
}

if (asked.length === 0) rmSync("dist", { recursive: true, force: true });
for (const name of asked.length > 0 ? asked : known) {
  console.error(`Building ${name}`);
  await (name === "types" ? buildTypes() : buildTarget(targets[name]));
}
// The example is also what `makedock create` starts from, with another view for each other template.
cpSync("demo-host/example-extension", "dist/template", { recursive: true });
cpSync("demo-host/templates", "dist/templates", { recursive: true });
if (existsSync("dist/cli/makedock.js")) chmodSync("dist/cli/makedock.js", 0o755);
