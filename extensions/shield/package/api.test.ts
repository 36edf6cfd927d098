import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { readPackages } from "../../../e2e/support/build-inputs.js";
import { skipTest } from "../../../e2e/support/skipping.js";
import { makecodeBitmap } from "./testing/programs.js";

const hasFlag = (node, flag) => ts.getCombinedModifierFlags(node) & flag;

/** A block is stored as its id and the names of its inputs. */
function blockOf(node) {
  const comment = node.getFullText().slice(0, node.getLeadingTriviaWidth());
  const id = /\/\/%.*\bblockId="?(\w+)/.exec(comment)?.[1];
  const inputs = /\/\/%.*\bblock="(.*?)"/.exec(comment)?.[1].match(/(?<=[$%])\w+/g) ?? [];
  return id ? `block ${id}(${inputs.sort()})` : [];
}

/** The public names under `parent`, each call once for every number of arguments that it takes, and the blocks. */
function declared(parent, prefix = "") {
  const children = parent.statements ?? parent.members ?? [parent];
  return children.flatMap((statement) => {
    const nodes = statement.declarationList?.declarations ?? [statement];
    return nodes.flatMap((node) => {
      const name = prefix + (ts.isConstructorDeclaration(node) ? "constructor" : node.name?.text);
      const isLocal = ts.isModuleBlock(parent) && !hasFlag(node, ts.ModifierFlags.Export);
      const isAmbient = node.getSourceFile().isDeclarationFile;
      if (name.endsWith("undefined") || (isLocal && !isAmbient)) return [];
      if (hasFlag(node, ts.ModifierFlags.NonPublicAccessibilityModifier)) return [];
      if (ts.isModuleDeclaration(node)) return declared(node.body, `${name}.`);
      if (node.members) return [name, ...declared(node, `${name}.`)];
      if (!node.parameters || ts.isAccessor(node)) return name;
      const fields = node.parameters.filter((parameter) => hasFlag(parameter, ts.ModifierFlags.Public));
      const least = node.parameters.filter((each) => !each.questionToken && !each.initializer).length;
      const calls = Array.from(
        { length: node.parameters.length - least + 1 },
        (_, more) => `${name}/${least + more}`,
      );
      return [...calls, ...fields.map((field) => prefix + field.name.text), blockOf(node)].flat();
    });
  });
}

const apiOf = (files) =>
  Object.entries(files).flatMap(([name, text]) =>
    name.endsWith(".ts") ? declared(ts.createSourceFile(name, text, ts.ScriptTarget.ES5, true)) : [],
  );

function expectCovered(files, atLeast) {
  const ours = new Set(apiOf(readPackages()["display-shield"]));
  const theirs = apiOf(files);
  expect(theirs.length).toBeGreaterThan(atLeast);
  expect(theirs.filter((name) => !ours.has(name))).toEqual([]);
}

test("it declares all that MakeCode's bitmap does", () => expectCovered(makecodeBitmap(), 40));

test("it declares all that microbit-apps/display-shield does, with the same blocks", () => {
  const folder =
    process.env.MAKEDOCK_UPSTREAM_SHIELD ?? skipTest("MAKEDOCK_UPSTREAM_SHIELD must name a checkout of it.");
  const names = readdirSync(folder).filter((name) => name.endsWith(".ts") && name !== "test.ts");
  expectCovered(
    Object.fromEntries(names.map((name) => [name, readFileSync(`${folder}/${name}`, "utf8")])),
    150,
  );
});
