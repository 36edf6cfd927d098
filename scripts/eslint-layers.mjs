import { dirname, relative, resolve, sep } from "node:path";
import { entryPoints } from "./entry-points.mjs";

const root = resolve(import.meta.dirname, "..");
const inProject = (file) => relative(root, file).split(sep).join("/");

const HOST_INTERFACES = "host-sdk/host/interfaces.js";
const PUBLIC = "makedock/";
const EXTENSIONS = ["chart", "filesystem", "shield", "sprite-editor"].map((name) => `extensions/${name}/`);

/** What each folder may import of the project, besides itself. The first folder that matches applies. */
const LAYERS = {
  "protocol/": [],
  "host-sdk/host/": ["protocol/"],
  "host-sdk/project/": ["protocol/", HOST_INTERFACES],
  "host-sdk/device/": ["protocol/", HOST_INTERFACES],
  "host-sdk/virtual-device/": [],
  "extensions/client/": ["protocol/"],
  "extensions/ui/": ["extensions/client/"],
  ...Object.fromEntries(EXTENSIONS.map((folder) => [`${folder}model/`, ["extensions/client/"]])),
  ...Object.fromEntries(EXTENSIONS.map((folder) => [folder, ["extensions/client/", "extensions/ui/"]])),
  "demo-host/cli/": [PUBLIC, ...EXTENSIONS.map((folder) => `${folder}model/`)],
  "demo-host/": [PUBLIC],
};

export const layers = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const layer = Object.keys(LAYERS).find((folder) => inProject(context.filename).startsWith(folder));
    if (!layer) return {};
    const allowed = [layer, ...LAYERS[layer]];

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
