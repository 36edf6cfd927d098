import { readdirSync, readFileSync } from "node:fs";
import { extname, join, sep } from "node:path";
import { USUAL_AUTHOR_URL } from "../dev/settings.js";
import { EDITOR_COPY, packageFolder, readManifest } from "../installation.js";
import { PLACEHOLDER_OWNER } from "./simx-config.js";
import { TARBALL } from "./vendor.js";

/** The packages that each template needs. */
export const TEMPLATES = {
  lit: { running: ["@lit/localize", "lit"], tools: ["@lit/localize-tools"] },
  react: { running: ["react", "react-dom"], tools: ["@types/react", "@types/react-dom"] },
  vanilla: { running: [], tools: [] },
  simx: { running: [], tools: [] },
};

/** The name of one of the starting points that `makedock create` offers. */
export type Template = keyof typeof TEMPLATES;

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const readBuilt = (...path: string[]): string => readFileSync(join(packageFolder, "dist", ...path), "utf8");

/** What `@lit/localize`'s tools need, and a first translation. */
function translationFiles(): [string, string][] {
  const config = {
    sourceLocale: "en",
    targetLocales: ["es"],
    inputFiles: ["src/**/*.ts"],
    output: { mode: "runtime", outputDir: "src/locales", language: "ts" },
    interchange: { format: "xliff", xliffDir: "xliff" },
  };
  return [
    ["lit-localize.json", json(config)],
    ["xliff/es.xlf", readBuilt("templates", "xliff", "es.xlf")],
  ];
}

/** The example, with the template's view in place of its own. */
function sources(name: string, template: Template): [string, string][] {
  const filesOf = (folder: string): [string, string][] =>
    readdirSync(join(packageFolder, "dist", folder), { recursive: true, encoding: "utf8" })
      .filter((path) => extname(path))
      .map((path) => [
        `src/${path.replaceAll(sep, "/")}`,
        readBuilt(folder, path).replace("makedock/example", name),
      ]);
  if (template === "simx") return filesOf("templates/simx/src");
  if (template === "lit") return [...filesOf("template"), ...translationFiles()];
  const model = filesOf("template").filter(([path]) => path.startsWith("src/greeting"));
  return [...model, ...filesOf("templates/shared"), ...filesOf(`templates/${template}`)];
}

function manifest(name: string, template: Template): object {
  const { dependencies, devDependencies } = readManifest();
  const versions = (names: string[]): object =>
    Object.fromEntries(names.map((needed) => [needed, dependencies[needed] ?? devDependencies[needed]]));
  const { running, tools } = TEMPLATES[template];
  return {
    name,
    private: true,
    type: "module",
    scripts: {
      start: "makedock dev .",
      test: "tsc && vitest run",
      build: "makedock bundle .",
      ...(template === "lit" && { translations: "lit-localize extract && lit-localize build" }),
    },
    dependencies: { makedock: `file:${TARBALL}`, ...versions(running) },
    devDependencies: versions([...tools, "typescript", "vite", "vitest"]),
  };
}

const PUBLISHING = `To publish it, push it to GitHub with \`vendor/\` and \`package-lock.json\`, and set Pages to build from GitHub Actions.
Then put the page's address in \`pxt.json\`. \`node_modules/makedock/docs/publishing.md\` has the rest.`;
const PUBLISHING_SIMX = `\`lamp.ts\` is the library, \`test.ts\` a program that uses it, and \`src/\` the page. Before you publish it, put your
repository's name in place of the channel in \`pxt.json\` and \`lamp.ts\`.
\`node_modules/makedock/docs/simulator-extensions.md\` has the rest.`;

const TRANSLATING = `\`npm run translations\` copies each \`msg()\` into \`xliff/\` for a translator, and writes \`src/locales/\` from those files.
The Spanish there is a machine translation.`;
const TRANSLATING_WITHOUT_LIT =
  "`node_modules/makedock/docs/languages.md` says how to follow the user's language.";

const readme = (name: string, template: Template): string => `# ${name}

A MakeCode ${template === "simx" ? "simulator" : "editor"} extension, built on MakeDock. After \`npm install\`:

- \`npm start\` serves it inside the demo editor, and reloads it when you save.
- \`npm test\` checks its types and runs its tests.
- \`npm run build\` writes the static page to \`dist/\`.

${template === "lit" ? TRANSLATING : TRANSLATING_WITHOUT_LIT}

${template === "simx" ? PUBLISHING_SIMX : PUBLISHING}

The demo editor is in \`${EDITOR_COPY}/\`, which is too large to commit. In a clone, copy the \`dist/\` of a whole MakeDock
there before \`npm start\`. The other commands do without it.

## Supported targets

- for PXT/microbit
`;

function editorExtension(name: string): { config: object; files: Record<string, string> } {
  const localUrl = USUAL_AUTHOR_URL;
  return {
    config: { extension: { namespace: "basic", label: name, url: `https://example.com/${name}/`, localUrl } },
    files: { ".github/workflows/pages.yml": readBuilt("templates", "pages.yml") },
  };
}

function simulatorExtension(name: string): { config: object; files: Record<string, string> } {
  const read = (...path: string[]): string =>
    readBuilt("templates", "simx", ...path).replace("OWNER/REPOSITORY", `${PLACEHOLDER_OWNER}/${name}`);
  return {
    config: { dependencies: { core: "*" }, ...(JSON.parse(read("pxt.json")) as object) },
    files: {
      "lamp.ts": read("package", "lamp.ts"),
      "test.ts": read("package", "test.ts"),
      ".github/workflows/pages.yml": read("pages.yml"),
    },
  };
}

/** The files of a new extension, by their path in its folder. */
export function scaffold(name: string, template: Template): Record<string, string> {
  const isSimx = template === "simx";
  const { config, files } = (isSimx ? simulatorExtension : editorExtension)(name);
  return {
    ...files,
    ...Object.fromEntries(sources(name, template)),
    "package.json": json(manifest(name, template)),
    "pxt.json": json({
      name,
      version: "0.0.0",
      description: "",
      dependencies: {},
      files: [],
      supportedTargets: ["microbit"],
      ...config,
    }),
    "tsconfig.json": json({
      compilerOptions: {
        target: "ES2022",
        module: "ESNext",
        moduleResolution: "Bundler",
        types: ["vite/client"],
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        jsx: "react-jsx",
        experimentalDecorators: true,
        useDefineForClassFields: false,
      },
      include: ["src"],
    }),
    ".gitignore": `node_modules\ndist\n${EDITOR_COPY}\n`,
    "README.md": readme(name, template),
  };
}
