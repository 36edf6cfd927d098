import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { AUTHOR_PATH, DEFAULT_PORT } from "../dev/settings.js";
import { packageFolder, readManifest } from "../installation.js";

/** Where a new extension keeps its copy of MakeDock. */
export const TARBALL = "vendor/makedock.tgz";

/** The packages that each template needs. */
export const TEMPLATES = {
  lit: { running: ["lit"], types: [] },
  react: { running: ["react", "react-dom"], types: ["@types/react", "@types/react-dom"] },
  vanilla: { running: [], types: [] },
};

/** The name of one of the starting points that `makedock create` offers. */
export type Template = keyof typeof TEMPLATES;

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const readBuilt = (...path: string[]): string => readFileSync(join(packageFolder, "dist", ...path), "utf8");

/** The example, with the template's view in place of its own. */
function sources(name: string, template: Template): [string, string][] {
  const filesOf = (folder: string): [string, string][] =>
    readdirSync(join(packageFolder, "dist", folder)).map((file) => [
      `src/${file}`,
      readBuilt(folder, file).replace("makedock/example", name),
    ]);
  if (template === "lit") return filesOf("template");
  const model = filesOf("template").filter(([path]) => path.startsWith("src/greeting"));
  return [...model, ...filesOf("templates/shared"), ...filesOf(`templates/${template}`)];
}

function manifest(name: string, template: Template): object {
  const { dependencies, devDependencies } = readManifest();
  const versions = (names: string[]): object =>
    Object.fromEntries(names.map((needed) => [needed, dependencies[needed] ?? devDependencies[needed]]));
  const { running, types } = TEMPLATES[template];
  return {
    name,
    private: true,
    type: "module",
    scripts: { start: "makedock dev .", test: "tsc && vitest run", build: "makedock bundle ." },
    dependencies: { makedock: `file:${TARBALL}`, ...versions(running) },
    devDependencies: versions([...types, "typescript", "vite", "vitest"]),
  };
}

const readme = (name: string): string => `# ${name}

A MakeCode editor extension, built on MakeDock. After \`npm install\`:

- \`npm start\` serves it inside the demo editor, and reloads it when you save.
- \`npm test\` checks its types and runs its tests.
- \`npm run build\` writes the static page to \`dist/\`.

To publish it, push it to GitHub with \`vendor/\` and \`package-lock.json\`, and set Pages to build from GitHub Actions.
Then put the page's address in \`pxt.json\`. \`node_modules/makedock/docs/publishing.md\` has the rest.

## Supported targets

- for PXT/microbit
`;

/** The files of a new extension, by their path in its folder. */
export function scaffold(name: string, template: Template): Record<string, string> {
  return {
    ...Object.fromEntries(sources(name, template)),
    "package.json": json(manifest(name, template)),
    "pxt.json": json({
      name,
      version: "0.0.0",
      description: "",
      dependencies: {},
      files: [],
      supportedTargets: ["microbit"],
      extension: {
        namespace: "basic",
        label: name,
        url: `https://example.com/${name}/`,
        localUrl: `http://127.0.0.1:${DEFAULT_PORT}${AUTHOR_PATH}`,
      },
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
    ".github/workflows/pages.yml": readBuilt("templates", "pages.yml"),
    ".gitignore": "node_modules\ndist\n",
    "README.md": readme(name),
  };
}
