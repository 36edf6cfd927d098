const SMALL_WORDS = /^(?:the|is|was|are|now|at|of|a|an|it|value|reading)$/i;

/** How to print the number in a line that is not data, in MakeCode and in Python. */
export function betterLines(line: string): [makeCode: string, python: string] {
  const [, before = "", number = "1"] = /^(.*?)(-?\d+(?:\.\d+)?)/.exec(line) ?? [];
  const name = before.match(/\p{L}+/gu)?.findLast((word) => !SMALL_WORDS.test(word)) ?? "x";
  return [`serial.writeValue("${name}", ${number})`, `print("${name}:", ${number})`];
}
