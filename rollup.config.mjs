import alias from "@rollup/plugin-alias";
import commonjs from "@rollup/plugin-commonjs";
import json from "@rollup/plugin-json";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { fileURLToPath } from "node:url";
import esbuild, { minify } from "rollup-plugin-esbuild";
import license from "rollup-plugin-license";
import { APP_LINKS, appManifest } from "./scripts/plugins/app-manifest.mjs";
import { COMPILER_WORKER, emitCompilerAssets } from "./scripts/compiler-assets.mjs";
import { entryPoints } from "./scripts/entry-points.mjs";
import {
  compactTemplates,
  copyFile,
  droppableChunk,
  pageShell,
  singleIcons,
  workers,
} from "./scripts/rollup-plugins.mjs";
import { CATALOGUE_LINK, demoAssets, packageConfig } from "./scripts/plugins/demo-assets.mjs";
import { shortNames } from "./scripts/plugins/short-names.mjs";
import { translations } from "./scripts/translations/plugin.mjs";
import { wokwiElements } from "./scripts/plugins/wokwi-elements.mjs";
import { workerText } from "./scripts/plugins/worker-text.mjs";
import { makecodeEditor } from "./scripts/makecode-editor.mjs";

/** `npm run watch` sets this, for readable code with source maps. */
const FOR_DEBUGGING = process.env.MAKEDOCK_DEBUG === "1";
const unlessDebugging = (...plugins) => (FOR_DEBUGGING ? [] : plugins);

const BOARD = "makedock/board";

/** Its build for browsers, which runs in Node too. The other asks for Node's zlib. */
const JSCHARDET = fileURLToPath(new URL("../dist/jschardet.esm.min.js", import.meta.resolve("jschardet")));

const DETECTOR = /node_modules.(jschardet|@exodus)|text-encoding\.ts$/;

const sourcePlugins = (exportConditions = []) => [
  // papaparse's main file asks for Node's streams.
  alias({ entries: { ...entryPoints, jschardet: JSCHARDET, papaparse: "papaparse/papaparse.min.js" } }),
  esbuild({ target: "es2022", sourceMap: FOR_DEBUGGING }),
  singleIcons(),
  wokwiElements(),
  translations(),
  // Not `browser: true`: that picks nrf-intel-hex's UMD file, which breaks microbit-fs.
  nodeResolve({ preferBuiltins: true, exportConditions }),
  commonjs(),
  json(),
];

/** Takes the detector of encodings from the library, at `address`, so that `dist/` has one copy less. */
const libraryDecodesText = (address) => ({
  name: "library-decodes-text",
  resolveId: (id) => (id.endsWith("/text-encoding.js") ? { id: address, external: "absolute" } : null),
});

function bundle({
  input,
  dir,
  external,
  output,
  conditions,
  decoder,
  signatures = "exports-only",
  notices = "THIRD-PARTY-NOTICES.txt",
  plugins = [],
}) {
  return {
    input,
    external,
    preserveEntrySignatures: signatures,
    // So that only code that calls `decodeText` loads its libraries.
    treeshake: { moduleSideEffects: (id) => !DETECTOR.test(id) },
    output: {
      dir,
      format: "es",
      chunkFileNames: "chunks/[name]-[hash].js",
      sourcemap: FOR_DEBUGGING,
      ...output,
    },
    plugins: [
      workers(),
      workerText(sourcePlugins),
      ...(decoder ? [libraryDecodesText(decoder)] : []),
      ...sourcePlugins(conditions),
      license({ thirdParty: { output: `${dir}/${notices}` } }),
      ...plugins,
    ],
    onwarn(warning, warn) {
      if (!(warning.id ?? warning.ids?.[0])?.includes("node_modules")) warn(warning);
    },
  };
}

function page(folder, dir, plugins) {
  return bundle({
    input: { main: `${folder}/main.ts` },
    dir,
    // Alone in its file, it is the same for every page, and the offline copy fetches it once.
    output: {
      manualChunks: (id, { getModuleInfo }) =>
        id === JSCHARDET && getModuleInfo(id).isIncluded ? "jschardet" : undefined,
    },
    plugins: [
      ...unlessDebugging(compactTemplates(), minify({ legalComments: "none", charset: "utf8" })),
      ...plugins,
    ],
  });
}

function extension(name, title, plugins = []) {
  return page(`extensions/${name}`, `dist/extensions/${name}`, [
    pageShell(title, `md-${name}`),
    packageConfig(name),
    ...plugins,
  ]);
}

/** Everything that is built, by the name that `npm run build -- NAME` takes. */
export const targets = {
  // Self-contained apart from lit, so that a static page can import the files as they are.
  library: bundle({
    input: Object.fromEntries(
      Object.entries(entryPoints).flatMap(([name, file]) =>
        name === BOARD ? [] : [[name.split("/")[1], file]],
      ),
    ),
    dir: "dist",
    external: [/^lit($|\/)/],
    plugins: [droppableChunk("text-encoding"), ...unlessDebugging(shortNames())],
  }),
  // With a lit of its own, for a page without a bundler. That build of lit can be imported by a server too.
  board: bundle({
    input: { board: entryPoints[BOARD] },
    // Its chunks would otherwise get what they share with it as further exports of the entry point.
    signatures: "strict",
    dir: "dist",
    conditions: ["node"],
    decoder: "makedock/project",
    notices: "board-THIRD-PARTY-NOTICES.txt",
    output: { chunkFileNames: "board-[name].js", paths: { "makedock/project": "./project.js" } },
    plugins: unlessDebugging(compactTemplates(), minify({ legalComments: "none", charset: "utf8" })),
  }),
  compiler: bundle({
    input: { worker: COMPILER_WORKER },
    dir: "dist/compiler",
    plugins: [...unlessDebugging(minify({ legalComments: "none" })), emitCompilerAssets()],
  }),
  cli: bundle({
    input: { makedock: "demo-host/cli/main.ts" },
    dir: "dist/cli",
    external: ["vite"],
    decoder: "makedock/project",
    output: { banner: (chunk) => (chunk.isEntry ? "#!/usr/bin/env node" : "") },
  }),
  makecode: bundle({
    input: { bridge: "host-sdk/makecode/page/bridge.ts" },
    dir: "dist/makecode",
    // A module would run after MakeCode's own scripts.
    output: { format: "iife" },
    plugins: [makecodeEditor()],
  }),
  example: page("demo-host/templates/lit", "dist/extensions/example", [
    copyFile("demo-host/templates/lit/index.html"),
  ]),
  chart: extension("chart", "Serial chart"),
  filesystem: extension("filesystem", "Python files", [copyFile("extensions/filesystem/firmware.json")]),
  shield: extension("shield", "Display shield"),
  "sprite-editor": extension("sprite-editor", "Sprite editor"),
  offline: bundle({
    input: { "offline-worker": "demo-host/offline/offline-worker.ts" },
    dir: "dist/demo",
    notices: "offline-THIRD-PARTY-NOTICES.txt",
    // Firefox has no modules in a service worker.
    output: { format: "iife", chunkFileNames: "offline-[name].js" },
    // Workbox reads this to leave out its logging.
    plugins: [minify({ legalComments: "none", define: { "process.env.NODE_ENV": '"production"' } })],
  }),
  demo: page("demo-host/editor", "dist/demo", [
    pageShell("MakeDock", "md-demo", [...APP_LINKS, CATALOGUE_LINK]),
    appManifest(),
    demoAssets(),
    emitCompilerAssets("makecode/"),
  ]),
};

export default Object.values(targets);
