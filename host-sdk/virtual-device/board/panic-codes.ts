import { english, str } from "../../../protocol/support/localize/english.js";

/** The codes of the micro:bit's runtimes and of MakeCode. */
const PANICS: Record<number, string> = {
  20: english("Panic 020: the program ran out of memory."),
  21: english("Panic 021: the program ran out of memory."),
  22: english("Panic 022: the program asked for too much memory at once."),
  30: english("Panic 030: the memory's heap is damaged."),
  40: english("Panic 040: the runtime used a null pointer."),
  50: english("Panic 050: the accelerometer did not answer."),
  51: english("Panic 051: the compass did not answer."),
  70: english("Panic 070: Bluetooth's software failed a check of its own."),
  71: english("Panic 071: the program used memory or hardware that Bluetooth owns."),
  90: english("Panic 090: the program needs hardware that is in use or missing."),
  901: english("Panic 901: the program's header is damaged."),
  902: english("Panic 902: an index was out of bounds."),
  903: english("Panic 903: an object was used after it was freed."),
  904: english("Panic 904: an object had the wrong size."),
  905: english("Panic 905: an object's table of methods is damaged."),
  906: english("Panic 906: MakeCode's runtime met an internal error."),
  907: english("Panic 907: a setting that the program needs is missing."),
  908: english("Panic 908: the program used a pin that does not exist."),
  909: english("Panic 909: a function was given an argument that it cannot take."),
  910: english("Panic 910: the program passed a limit on memory."),
  911: english("Panic 911: the screen failed."),
  912: english("Panic 912: an object lacks a property that was used."),
  913: english("Panic 913: an image is damaged."),
  914: english("Panic 914: a function was called from an interrupt, where it must not be."),
  916: english("Panic 916: the stack overflowed, as in endless recursion."),
  917: english("Panic 917: a toString method paused."),
  920: english("Panic 920: the stored settings were cleared."),
  921: english("Panic 921: the stored settings were written too often."),
  923: english("Panic 923: a field of a class was deleted."),
  924: english("Panic 924: no timer was free."),
  926: english("Panic 926: the microphone is missing."),
  927: english("Panic 927: the program needs a micro:bit V2."),
  980: english("Panic 980: undefined was used where another type was needed."),
  981: english("Panic 981: a boolean was used where another type was needed."),
  982: english("Panic 982: a number was used where another type was needed."),
  983: english("Panic 983: a string was used where another type was needed."),
  984: english("Panic 984: an object of another type was used where another type was needed."),
  985: english("Panic 985: a function was used where another type was needed."),
  989: english("Panic 989: null was used where another type was needed."),
  999: english("Panic 999: an exception was thrown and not caught."),
};

/** A panic's code and meaning, as a sentence. */
export function describePanic(code: number): string {
  const digits = String(code).padStart(3, "0");
  return (
    PANICS[code] ??
    english(str`Panic ${digits}: the program or one of its extensions stopped with this code.`)
  );
}
