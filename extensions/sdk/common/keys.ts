type Step = { x: number; y: number };

const ARROWS: Record<string, Step> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const MARKS: Record<string, string> = {
  Backquote: "`",
  BracketLeft: "[",
  BracketRight: "]",
  Comma: ",",
  Period: ".",
  Minus: "-",
  Equal: "=",
};

type Keystroke = Pick<KeyboardEvent, "key" | "code" | "shiftKey" | "altKey">;

/** How far an arrow key moves: by one, or with Shift by `longStep`. Undefined for any other key. */
export function arrowStep({ key, shiftKey }: Keystroke, longStep = 8): Step | undefined {
  const step = ARROWS[key];
  return step && shiftKey ? { x: longStep * step.x, y: longStep * step.y } : step;
}

/**
 * The key as the shortcuts name it. One that types a character of ASCII counts as that, wherever the layout has it.
 * Any other, as on a Russian or Greek keyboard, counts as the US key in its place; and so does the row of digits,
 * which French and Czech keyboards have behind Shift.
 */
export function shortcutKey({ key, code, shiftKey, altKey }: Keystroke): string {
  const digit = /^Digit(\d)$/.exec(code)?.[1];
  if (digit && !shiftKey && !altKey) return digit;
  if (/^[ -~]+$/.test(key) && key !== "Dead") return key.length === 1 ? key.toLowerCase() : key;
  return /^Key([A-Z])$/.exec(code)?.[1]?.toLowerCase() ?? MARKS[code] ?? key;
}
