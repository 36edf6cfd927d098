const TYPE_NAMES: Record<number, string> = {
  980: "undefined",
  981: "a boolean",
  982: "a number",
  983: "a string",
  984: "an object of another type",
  985: "a function",
  989: "null",
};

/** The codes of the micro:bit's runtimes and of MakeCode. */
const MEANINGS: Record<number, string> = {
  20: "the program ran out of memory",
  21: "the program ran out of memory",
  22: "the program asked for too much memory at once",
  30: "the memory's heap is damaged",
  40: "the runtime used a null pointer",
  50: "the accelerometer did not answer",
  51: "the compass did not answer",
  70: "Bluetooth's software failed a check of its own",
  71: "the program used memory or hardware that Bluetooth owns",
  90: "the program needs hardware that is in use or missing",
  901: "the program's header is damaged",
  902: "an index was out of bounds",
  903: "an object was used after it was freed",
  904: "an object had the wrong size",
  905: "an object's table of methods is damaged",
  906: "MakeCode's runtime met an internal error",
  907: "a setting that the program needs is missing",
  908: "the program used a pin that does not exist",
  909: "a function was given an argument that it cannot take",
  910: "the program passed a limit on memory",
  911: "the screen failed",
  912: "an object lacks a property that was used",
  913: "an image is damaged",
  914: "a function was called from an interrupt, where it must not be",
  916: "the stack overflowed, as in endless recursion",
  917: "a toString method paused",
  920: "the stored settings were cleared",
  921: "the stored settings were written too often",
  923: "a field of a class was deleted",
  924: "no timer was free",
  926: "the microphone is missing",
  927: "the program needs a micro:bit V2",
  999: "an exception was thrown and not caught",
  ...Object.fromEntries(
    Object.entries(TYPE_NAMES).map(([code, type]) => [
      code,
      `${type} was used where another type was needed`,
    ]),
  ),
};

/** A panic's code and meaning, as a sentence. */
export function describePanic(code: number): string {
  const meaning = MEANINGS[code] ?? "the program or one of its extensions stopped with this code";
  return `Panic ${String(code).padStart(3, "0")}: ${meaning}.`;
}
