// The custom elements manifest, from which editors complete our tags. Its format is webcomponents/custom-elements-manifest.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";

const typesPathOf = (node) => node.getSourceFile().fileName.replace(/^.*(?=dist\/types\/)/, "");
/** Decorators are not in the declarations. */
const sourceOf = (node) =>
  readFileSync(typesPathOf(node).replace(/^dist\/types\/(.*)\.d\.ts$/, "$1.ts"), "utf8");

/** Each tag of this kind, written as `@tag name - Description`. */
const described = (tags, kind) =>
  tags
    .filter(({ tag }) => tag === kind)
    .map(({ text }) => /^(\S*?) ?(?<!\S)- ([^]*)/.exec(text))
    .map(([, name, description]) => ({ name, description }));

function memberOf({ name, comment: description, node }) {
  const type = node.type && { text: node.type.getText() };
  if (!ts.isMethodDeclaration(node)) return { kind: "field", name, description, type };
  const parameters = node.parameters.map((one) => ({
    name: one.name.getText(),
    type: { text: one.type.getText() },
    optional: Boolean(one.questionToken),
  }));
  return { kind: "method", name, description, parameters, return: { type } };
}

function attributesOf(source, members) {
  return Array.from(source.matchAll(/@property\((.*?)\) (\w+)/g)).flatMap(([, options, fieldName]) => {
    const field = members.find(({ name }) => name === fieldName);
    if (!field || options.includes("attribute: false")) return [];
    const name = /attribute: "(.+?)"/.exec(options)?.[1] ?? fieldName.toLowerCase();
    return { name, fieldName, description: field.description, type: field.type };
  });
}

function elementOf({ name, comment, tags, members: own, node }, classes) {
  const source = sourceOf(node);
  const tagName =
    tags.find(({ tag }) => tag === "tag")?.text ??
    new RegExp(`@customElement\\("(.+)"\\)\\s+export class ${name}\\b`).exec(source)?.[1];
  if (!tagName) return [];
  const baseName = node.heritageClauses?.[0].types[0].expression.getText();
  const inherited = classes.find((other) => other.name === baseName)?.members ?? [];
  const members = [...own, ...inherited]
    .filter((member) => !ts.isConstructorDeclaration(member.node) && !ts.isSetAccessor(member.node))
    .map(memberOf);
  const declaration = {
    kind: "class",
    customElement: true,
    name,
    tagName,
    description: comment,
    members,
    attributes: attributesOf(source, members),
    events: described(tags, "fires").map((event) => ({
      ...event,
      type: { text: event.description.includes("`detail`") ? "CustomEvent" : "Event" },
    })),
    slots: described(tags, "slot"),
    cssParts: described(tags, "csspart"),
    cssProperties: described(tags, "cssprop"),
  };
  return { declaration, path: typesPathOf(node) };
}

/** Each element is listed under the entry point whose folder holds it. */
export function elementsManifest({ entries, classes }) {
  const elements = classes.flatMap((item) => elementOf(item, classes));
  const modules = entries.flatMap(({ module, types }) => {
    const declarations = elements
      .filter(({ path }) => path.startsWith(`${posix.dirname(types)}/`))
      .map(({ declaration }) => declaration);
    const exports = declarations.map(({ tagName, name }) => ({
      kind: "custom-element-definition",
      name: tagName,
      declaration: { name, module },
    }));
    return declarations.length > 0 ? { kind: "javascript-module", path: module, declarations, exports } : [];
  });
  return { schemaVersion: "2.1.0", modules };
}
