// MakeCode has a Python of its own, which people paste into a MicroPython editor.
import { english, str } from "../../../../protocol/support/localize/english.js";

const MAKECODE_CALLS: [pattern: RegExp, instead: string][] = [
  [
    /\b(?:control\.on_event|input\.on_button_pressed|input\.button_is_pressed|EventBus(?:Source|Value))\b/,
    english("button_a.was_pressed() in a while True: loop"),
  ],
  [/\b(?:basic\.show_(?:leds|icon|arrow)|IconNames)\b/, "display.show(Image.HEART)"],
  [/\bbasic\.show_\w+/, 'display.scroll("text")'],
  [/\bbasic\.forever\b/, english("a while True: loop")],
  [/\bbasic\.pause\b/, "sleep(ms)"],
  [/\bbasic\.\w+/, english("display, as in display.clear()")],
  [/\bled\.(?:un)?plot\b/, "display.set_pixel(x, y, 9)"],
  [
    /\binput\.(?:acceleration|on_gesture)\b/,
    english('accelerometer.get_x() or accelerometer.was_gesture("shake")'),
  ],
  [/\binput\.(?:temperature|light_level)\b/, english("temperature() or display.read_light_level()")],
  [/\bserial\.write_(?:line|value|number|string)\b/, "print()"],
  [/\bpins\.(?:digital|analog)_\w+/, english("pin0.write_digital(1) or pin0.read_analog()")],
];

/** For a name with its attribute, such as `basic.pause`. */
export function makeCodeAdvice(expression: string): string | undefined {
  const [pattern, instead] = MAKECODE_CALLS.find(([candidate]) => candidate.test(expression)) ?? [];
  const call = pattern?.exec(expression)?.[0];
  return (
    call &&
    english(
      str`${call} is MakeCode's Python, not MicroPython. After "from microbit import *", use ${instead}.`,
    )
  );
}
