import type { PxtCompileResult, PxtMainPackage } from "./pxt-api.js";

/** What the simulator draws beside the board, such as a NeoPixel strip, as the fields of pxt's message `run`. */
export function usedParts(
  { usedParts: used = [], usedArguments = {} }: PxtCompileResult,
  main: PxtMainPackage,
  boardDefinition: unknown,
): object {
  const { onboardComponents = [] } = Object(boardDefinition) as { onboardComponents?: string[] };
  // In MakeCode's order, so that each has the same place on the breadboard.
  const all = used.toSorted().toReversed();
  const parts = all.filter((name) => !onboardComponents.includes(name));
  return {
    parts,
    builtinParts: all.filter((name) => onboardComponents.includes(name)),
    fnArgs: usedArguments,
    partDefinitions: main.computePartDefinitions(parts),
  };
}
