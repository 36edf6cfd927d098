// Makes the tables of docs/protocol.md from the protocol's source. Run as a script, it rewrites that page.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import ts from "typescript";
import { importSource } from "./import-source.mjs";

/** The page whose tables are generated. */
export const PAGE = "docs/protocol.md";
const MARK = "<!-- What follows is written by `npm run docs`, from protocol/. -->";

const statementsOf = (file) =>
  ts.createSourceFile(file, readFileSync(`protocol/${file}`, "utf8"), ts.ScriptTarget.Latest, true)
    .statements;
const commentOf = (node) => node.jsDoc?.[0].comment.replace(/\s+/g, " ") ?? "";
const code = (text) => (text ? `\`${text}\`` : "");

function table(heading, columns, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [`## ${heading}\n`, line(columns), line(columns.map(() => "-")), ...rows.map(line)].join("\n");
}

/** Gives a function that writes out the body of a row's request, as its type. */
function bodyDescriber(program) {
  const checker = program.getTypeChecker();
  return (row) => {
    const request = row.initializer.properties.find(({ name }) => name.text === "request");
    const body = checker.getTypeAtLocation(request.initializer).getCallSignatures()[0].getReturnType();
    const fields = checker.getPropertiesOfType(body.getNonNullableType()).map((field) => {
      const type = checker.typeToString(checker.getTypeOfSymbol(field).getNonNullableType());
      return `${field.name}${field.flags & ts.SymbolFlags.Optional ? "?" : ""}: ${type.replace(/<ArrayBufferLike>| \| undefined/g, "")}`;
    });
    return fields.length > 0 ? `{ ${fields.join(", ")} }` : "";
  };
}

/** The text that the page should have. */
export async function protocolPage() {
  const sources = ["actions", "abilities", "permissions"].map((name) => `protocol/${name}.ts`);
  const { ACTIONS, ABILITIES, MAKECODE_ABILITIES, PERMISSIONS } = await importSource(...sources);
  const program = ts.createProgram(["protocol/actions.ts"], {
    strict: true,
    types: [],
    lib: ["lib.es2023.d.ts"],
  });
  const describeBody = bodyDescriber(program);
  const declaration = program
    .getSourceFile("protocol/actions.ts")
    .statements.flatMap((node) => node.declarationList?.declarations ?? [])
    .find(({ name }) => name.text === "ACTIONS");
  const actions = declaration.initializer.expression.properties.map((node) => {
    const { ability, permission } = ACTIONS[node.name.text];
    const reply = /reply<(.*)>\(\)/.exec(node.getText())[1].replace("undefined", "");
    return [
      code(node.name.text),
      commentOf(node),
      code(describeBody(node)),
      code(reply),
      code(ability),
      code(permission),
    ];
  });
  const typeOf = (member) => member.type.getText().replace(/^undefined$/, "");
  const events = statementsOf("events.ts")
    .find(ts.isInterfaceDeclaration)
    .members.map((member) => [code(member.name.text), commentOf(member), code(typeOf(member))]);
  const types = statementsOf("data.ts")
    .filter((node) => !ts.isImportDeclaration(node))
    .map((node) => node.getFullText().replace("export ", ""));

  const parts = [
    readFileSync(PAGE, "utf8").split(MARK)[0] + MARK,
    table("Actions", ["Action", "What it does", "`body`", "`resp`", "Ability", "Permission"], actions),
    table("Events", ["Event", "When", "`body`"], events),
    table(
      "Abilities",
      ["Ability", "In MakeCode", "Off when this is denied"],
      Object.entries(ABILITIES).map(([name, permission]) => [
        code(name),
        MAKECODE_ABILITIES.includes(name) ? "yes" : "no",
        code(permission),
      ]),
    ),
    table(
      "Permissions",
      ["Permission", "Lets an extension", "Default"],
      Object.entries(PERMISSIONS).map(([name, row]) => [code(name), row.purpose, row.default]),
    ),
    table(
      "Error codes",
      ["Code", "Meaning"],
      Array.from(
        readFileSync("protocol/errors.ts", "utf8").matchAll(/"(.+)", \/\/ (.+)/g),
        ([, name, meaning]) => [code(name), meaning],
      ),
    ),
    `## Types\n\n\`\`\`ts\nimport type { Ability, Tokens } from "makedock/protocol";${types.join("")}\n\`\`\``,
  ];
  return format(parts.join("\n\n"), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await protocolPage());
