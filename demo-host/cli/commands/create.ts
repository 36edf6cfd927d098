import { mkdir, readdir, readFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { create as createTarball } from "tar";
import { UsageError } from "../command.js";
import { errorCode } from "../errors.js";
import { writeFiles } from "../files.js";
import { packageFolder, readManifest } from "../installation.js";

export const help = `Usage: makedock create DIR

Starts an extension in a new or empty folder: a lit element in TypeScript, its pxt.json and a test.
It depends on a copy of this very MakeDock, which is put in DIR/vendor.`;

const TARBALL = "vendor/makedock.tgz";
const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

function packageName(folder: string): string {
  const name = basename(resolve(folder))
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "");
  // The rest cannot name a public package, or would collide with the editor's own files and packages.
  return /^[a-z]./.test(name) &&
    !["main", "pxt", "tsconfig", "makedock", "core", "radio", "microphone", "chart"].includes(name)
    ? name
    : `my-${name || "extension"}`;
}

function projectFiles(name: string): Record<string, string> {
  const { dependencies, devDependencies } = readManifest();
  return {
    "package.json": json({
      name,
      private: true,
      type: "module",
      scripts: {
        start: "makedock dev .",
        test: "tsc && vitest run",
        build:
          "esbuild src/main.ts src/index.html --bundle --minify --format=esm --loader:.html=copy --outdir=dist",
      },
      dependencies: { lit: dependencies.lit, makedock: `file:${TARBALL}` },
      devDependencies: {
        esbuild: dependencies.esbuild,
        typescript: devDependencies.typescript,
        vitest: devDependencies.vitest,
      },
    }),
    "pxt.json": json({
      name,
      description: "",
      dependencies: {},
      files: [],
      extension: { label: name, url: `https://example.com/${name}/` },
    }),
    "tsconfig.json": json({
      compilerOptions: {
        target: "ES2022",
        module: "ESNext",
        moduleResolution: "Bundler",
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        experimentalDecorators: true,
        useDefineForClassFields: false,
      },
      include: ["src"],
    }),
    ".gitignore": "node_modules\ndist\n",
    "README.md": `# ${name}

An editor extension, built on MakeDock. After \`npm install\`:

- \`npm start\` serves it inside the demo editor, and reloads it when you save.
- \`npm test\` checks its types and runs its tests.
- \`npm run build\` writes the static page to \`dist/\`. Publish that, and put its address in \`pxt.json\`.
`,
  };
}

export async function run(args: string[]): Promise<void> {
  const [folder, ...more] = parseArgs({ args, allowPositionals: true }).positionals;
  if (!folder || more.length > 0) throw new UsageError("create takes one folder.");
  const existing = await readdir(folder).catch((error: Error) =>
    errorCode(error) === "ENOENT" ? [] : Promise.reject(error),
  );
  if (existing.some((entry) => entry !== ".git"))
    throw new Error(`${folder}: the folder is not empty. Nothing was written.`);

  const name = packageName(folder);
  const files = new Map(Object.entries(projectFiles(name)).map(([file, text]) => [join(folder, file), text]));
  const template = join(packageFolder, "dist", "template");
  for (const file of await readdir(template)) {
    files.set(
      join(folder, "src", file),
      (await readFile(join(template, file), "utf8")).replace("makedock/example", name),
    );
  }
  for (const part of ["src", "vendor"]) await mkdir(join(folder, part), { recursive: true });
  await writeFiles(files);
  // A tarball, not a link: npm would run a linked package's build, and the folder could not move.
  await createTarball(
    { file: join(folder, TARBALL), cwd: packageFolder, prefix: "package", gzip: true, portable: true },
    ["package.json", "LICENSE", "dist"],
  );
  console.log(
    `Created ${name}. Next:\n\n  cd ${/\s/.test(folder) ? JSON.stringify(folder) : folder}\n  npm install\n  npm start`,
  );
}
