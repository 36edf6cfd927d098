// Reads the public interface from the built type declarations, which lack whatever is marked @internal.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const ENTRIES = Object.entries(exports).filter(([, { types }]) => types);

const isHidden = (member) =>
  (member.name && ts.isPrivateIdentifier(member.name)) ||
  ts.getCombinedModifierFlags(member) & (ts.ModifierFlags.Private | ts.ModifierFlags.Protected);

/** What the platform or lit calls, and users do not. */
const CALLBACKS =
  /^(styles|properties|render|(dis)?connectedCallback|connectedMoveCallback|host(Disc|C)onnected)$/;

const oneLine = (text) =>
  text
    .replace(/\/\*\*[^]*?\*\//g, "")
    .replace(/import\("[^"]+"\)\./g, "")
    .replace(/\s+/g, " ")
    .trim();

/** The JSDoc tags of a declaration, as `{ tag, text }`. */
export const tagsOf = (node) =>
  ts
    .getJSDocTags(node)
    .map((tag) => ({ tag: tag.tagName.text, text: ts.getTextOfJSDocComment(tag.comment) ?? "" }));

/**
 * Gives `entries`, each with its `name`, built `module` and `items`, and the `classes` of every file that they load.
 * An item is an export, or a type that an export mentions: `{ name, isExported, signature, comment, tags, members }`.
 */
export function readApi() {
  const options = { noLib: true, types: [], moduleResolution: ts.ModuleResolutionKind.Bundler };
  const host = ts.createCompilerHost(options, true);
  // Other packages' types are named, never described, and reading them would take most of the time.
  host.fileExists = (path) => path.includes("dist/types/") && ts.sys.fileExists(path);
  const program = ts.createProgram(
    ENTRIES.map(([, { types }]) => types),
    options,
    host,
  );
  const checker = program.getTypeChecker();

  const resolved = (symbol) =>
    symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  /** A member without a comment has that of the interface which it implements. */
  const commentOf = (symbol) => ts.displayPartsToString(symbol?.getDocumentationComment(checker));

  function memberOf(node) {
    const comment = node.name ? commentOf(checker.getSymbolAtLocation(node.name)) : node.jsDoc?.[0].comment;
    const signature = oneLine(node.getText()).replace(/;$/, "");
    return { name: node.name?.getText() ?? "constructor", signature, comment: comment ?? "", node };
  }

  function itemOf(symbol, name = symbol.name) {
    const [node] = symbol.declarations;
    const members = (node.members ?? [])
      .filter((member) => !isHidden(member) && !ts.isIndexSignatureDeclaration(member))
      .map(memberOf)
      .filter((member) => !CALLBACKS.test(member.name));
    const text = node.members
      ? node.getText().slice(0, node.members.pos - 1 - node.getStart())
      : node.getText();
    const signature = (ts.isVariableDeclaration(node) ? `const ${text}` : text)
      .replace(/^(export |declare )+/, "")
      .trim();
    return { name, signature, comment: commentOf(symbol), tags: tagsOf(node), members, node, symbol };
  }

  /** The project's own types that an item's public parts name. */
  function mentionedBy({ node, members }) {
    const found = [];
    function visit(child) {
      const name =
        child.typeName ?? child.qualifier ?? (ts.isExpressionWithTypeArguments(child) && child.expression);
      const symbol = name && resolved(checker.getSymbolAtLocation(name));
      const { Class, Interface, TypeAlias } = ts.SymbolFlags;
      if (symbol && symbol.declarations && symbol.flags & (Class | Interface | TypeAlias)) found.push(symbol);
      ts.forEachChild(child, visit);
    }
    (node.members
      ? [...(node.heritageClauses ?? []), ...members.map((member) => member.node)]
      : [node]
    ).forEach(visit);
    return found;
  }

  const entries = ENTRIES.map(([path, { types, default: module }]) => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));
    const items = exported.map((alias) => ({ ...itemOf(resolved(alias), alias.name), isExported: true }));
    items.sort((one, other) => one.name.localeCompare(other.name, "en"));
    return {
      name: posix.join("makedock", path),
      module: posix.normalize(module),
      types: posix.normalize(types),
      items,
    };
  });
  const seen = new Set(entries.flatMap(({ items }) => items.map(({ symbol }) => symbol)));
  for (const { items } of entries) {
    // The loop reaches the items that it adds, too.
    for (const item of items) {
      for (const symbol of mentionedBy(item))
        if (!seen.has(symbol) && seen.add(symbol)) items.push(itemOf(symbol));
    }
  }

  const classes = program
    .getSourceFiles()
    .flatMap(({ statements }) => statements.filter(ts.isClassDeclaration))
    .map((node) => itemOf(checker.getSymbolAtLocation(node.name)));
  return { entries, classes };
}
