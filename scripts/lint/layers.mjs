import { dirname, relative, resolve, sep } from "node:path";
import { entryPoints } from "../entry-points.mjs";
import { ROOT } from "../folders.mjs";

const inProject = (file) => relative(ROOT, file).split(sep).join("/");

const CONTRACTS = "host-sdk/host/contracts.js";
/** Plumbing that every layer may use. */
const SUPPORT = "protocol/support/";
const PUBLIC = "makedock/";
const CLIENT = ["extensions/sdk/client/", "extensions/sdk/common/"];
const EXTENSIONS = ["chart", "filesystem", "shield", "sprite-editor"].map((name) => `extensions/${name}/`);
const OTHER_EXTENSIONS = EXTENSIONS.filter((folder) => !folder.includes("filesystem"));
/** The reader of diagrams and the table of parts, which need no emulator. */
const DIAGRAM = "host-sdk/virtual-device/diagram/";
const MICROPYTHON = "host-sdk/micropython/";

/** What each folder may import of the project, besides itself. The first folder that matches applies. */
const LAYERS = {
  "protocol/": [],
  "host-sdk/host/": ["protocol/", ...["program", "board-files"].map((name) => `host-sdk/project/${name}.js`)],
  "host-sdk/languages/": ["protocol/", "host-sdk/host/options.js"],
  "host-sdk/dock/": ["protocol/", "host-sdk/host/", "host-sdk/languages/"],
  "host-sdk/board/": [
    "protocol/",
    "host-sdk/virtual-device/index.js",
    DIAGRAM,
    ...["controls.styles", "tokens.styles", "widgets/icon", "widgets/dialog", "widgets/select-field"].map(
      (name) => `extensions/sdk/lit/${name}.js`,
    ),
  ],
  "host-sdk/simx/": ["protocol/"],
  "host-sdk/project/": ["protocol/", CONTRACTS],
  "host-sdk/device/": ["protocol/", CONTRACTS],
  [MICROPYTHON]: ["protocol/", CONTRACTS, "host-sdk/project/"],
  "host-sdk/pxt/": [],
  "host-sdk/compiler/": ["protocol/", CONTRACTS, "host-sdk/project/", "host-sdk/pxt/"],
  "host-sdk/makecode/": ["protocol/", CONTRACTS, "host-sdk/project/", "host-sdk/pxt/"],
  // The worker runs the driver beside the board. The board itself shares nothing with it, and so checks it.
  "host-sdk/virtual-device/worker/": [
    "protocol/",
    CONTRACTS,
    ...["virtual-", "board-events", "polls", "diagram/"].map((name) => `host-sdk/virtual-device/${name}`),
    "makedock/device",
  ],
  [DIAGRAM]: ["protocol/"],
  "host-sdk/virtual-device/": [],
  // Only `testBoard` loads this folder.
  "host-sdk/testing/board/": [
    "protocol/",
    CONTRACTS,
    MICROPYTHON,
    ...["testing", "project", "compiler", "device", "virtual-device"].map((name) => `host-sdk/${name}/`),
  ],
  "host-sdk/testing/": ["protocol/", "host-sdk/host/", "host-sdk/project/", "extensions/sdk/client/"],
  "extensions/sdk/client/": ["protocol/"],
  "extensions/sdk/common/": ["protocol/"],
  "extensions/sdk/autosave/": CLIENT,
  "extensions/sdk/lit/": [...CLIENT, "protocol/tokens.js", "extensions/sdk/autosave/"],
  "extensions/filesystem/model/": [...CLIENT, MICROPYTHON],
  "extensions/filesystem/": [...CLIENT, "extensions/sdk/lit/", MICROPYTHON],
  ...Object.fromEntries(OTHER_EXTENSIONS.map((folder) => [`${folder}model/`, CLIENT])),
  ...Object.fromEntries(OTHER_EXTENSIONS.map((folder) => [folder, [...CLIENT, "extensions/sdk/lit/"]])),
  "demo-host/offline/": [],
  "demo-host/cli/": [
    PUBLIC,
    "demo-host/offline/",
    DIAGRAM,
    MICROPYTHON,
    "host-sdk/project/",
    "host-sdk/testing/board/",
    "host-sdk/board/parts/lcd-font.js",
    "protocol/formats/json-file.js",
    "extensions/sdk/common/",
    ...EXTENSIONS.map((folder) => `${folder}model/`),
  ],
  "demo-host/editor/board/parts/": [
    PUBLIC,
    DIAGRAM,
    "demo-host/editor/",
    "protocol/formats/json-file.js",
    ...["names", "colours"].map((name) => `host-sdk/board/parts/${name}.js`),
  ],
  "demo-host/": [
    PUBLIC,
    DIAGRAM,
    ...["dialog", "select-field"].map((name) => `extensions/sdk/lit/widgets/${name}.js`),
  ],
  "scripts/": ["rollup.config.mjs"],
  "e2e/": [""],
};

/** What tests may import as well: the driver and the virtual board are tested against each other. */
const IN_TESTS = {
  "host-sdk/device/": ["host-sdk/virtual-device/", "dist/virtual-device.js"],
  "host-sdk/virtual-device/": ["host-sdk/device/", "dist/virtual-device.js"],
};
const isTest = (file) => /\.test\.ts$|\/testing\//.test(file.replace(/^host-sdk\/testing\//, ""));

/** The lint rule that keeps each folder to what it may import. */
export const layers = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const file = inProject(context.filename);
    const layer = Object.keys(LAYERS).find((folder) => file.startsWith(folder));
    if (!layer) {
      const message = "This folder is in no layer. Say what it may import in scripts/lint/layers.mjs.";
      return file.includes("/") ? { Program: (node) => context.report({ node, message }) } : {};
    }
    const allowed = [
      layer,
      SUPPORT,
      ...LAYERS[layer],
      ...(isTest(file) ? ["e2e/support/", ...(IN_TESTS[layer] ?? [])] : []),
    ];

    function check({ source }) {
      const specifier = source?.value;
      if (typeof specifier !== "string") return;
      if (!specifier.startsWith(".") && !(specifier in entryPoints)) return;
      const target = specifier.startsWith(".")
        ? inProject(resolve(dirname(context.filename), specifier))
        : specifier;
      if (allowed.some((prefix) => target.startsWith(prefix))) return;
      context.report({ node: source, message: `${layer} may import only from ${allowed.join(", ")}` });
    }

    const nodes = ["ImportDeclaration", "ImportExpression", "ExportAllDeclaration", "ExportNamedDeclaration"];
    return Object.fromEntries([...nodes, "TSImportType"].map((node) => [node, check]));
  },
};
