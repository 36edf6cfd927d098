// Reads Wokwi's automation scenarios: https://docs.wokwi.com/wokwi-ci/automation-scenarios
import { isNode, isScalar, LineCounter, parseDocument, visit, type Document, type YAMLError } from "yaml";
import { isJsonObject } from "../../../protocol/formats/json-file.js";
import { readStep, type Action } from "./scenario-steps.js";

/** A scenario's file may take this many bytes. */
export const LARGEST_SCENARIO = 2 ** 20;

/** One step, and how to point to it. */
export type Step = Action & { number: number; line: number; name?: string };

/** A test of a program, as a list of steps. */
export interface Scenario {
  name?: string;
  steps: Step[];
}

/** Their values are text, even where YAML would read `1.50` as a number or `null` as nothing. */
const TEXT_KEYS = ["wait-serial", "name", "part-id", "control", "pin", "save-to", "compare-with"];

const ADVICE: Partial<Record<YAMLError["code"], string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put a text that holds ": " in quotes.',
  DUPLICATE_KEY: 'A key comes twice. Each step starts with "- ".',
  MULTIPLE_DOCS: "The file holds more than one scenario.",
};

function keepTextsAsWritten(document: Document, lineAt: (offset: number) => number): void {
  visit(document, {
    Alias(_, alias) {
      if (alias.resolve(document)) return;
      throw new Error(
        `line ${lineAt(alias.range![0])} is not valid YAML. Put a text that starts with "*" in quotes.`,
      );
    },
    Pair(_, { key, value }) {
      const isText = isScalar(key) && TEXT_KEYS.includes(String(key.value));
      if (isText && isScalar(value) && typeof value.value !== "string") value.value = value.source;
    },
  });
}

/** @throws an error that names the line and what is wrong with it. */
export function readScenario(text: string): Scenario {
  const lineCounter = new LineCounter();
  // An old Mac ends a line with CR alone, as YAML allows and the library does not.
  const document = parseDocument(text.replace(/\r\n?/g, "\n"), {
    lineCounter,
    prettyErrors: false,
    logLevel: "error",
  });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  // A text that starts with "!" is only a warning to YAML, and would be lost.
  const [fault] = [...document.errors, ...document.warnings];
  if (fault)
    throw new Error(
      `line ${lineAt(fault.pos[0])} is not valid YAML. ${ADVICE[fault.code] ?? `${fault.message}.`}`,
    );
  keepTextsAsWritten(document, lineAt);

  const scenario: unknown = document.toJS();
  if (!isJsonObject(scenario) || !Array.isArray(scenario.steps) || scenario.steps.length === 0)
    throw new Error('It has no steps. A scenario has "steps:", and under that a line with "- " for each.');
  const { name, version = 1 } = scenario;
  if (Number(version) !== 1)
    throw new Error(`Its version is ${JSON.stringify(version)}, and only 1 is known.`);

  const steps = scenario.steps.map((step: unknown, index): Step => {
    const node = document.getIn(["steps", index], true);
    const place = { number: index + 1, line: lineAt(isNode(node) ? node.range![0] : 0) };
    try {
      return { ...readStep(step), ...place };
    } catch (cause) {
      throw new Error(`line ${place.line}, step ${place.number}: ${(cause as Error).message}`, { cause });
    }
  });
  return { ...(typeof name === "string" && { name }), steps };
}
