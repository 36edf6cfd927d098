import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { utf8 } from "../../../host-sdk/micropython/files.js";
import { findHints, unprovidedModules } from "./hints.js";
import { Assistant } from "./python/assist.js";
import { programOf, sourceOf } from "./python/project.js";

const ROBOT = `"""Drives the buggy."""
from microbit import pin0
TOP_SPEED = 9
class Robot:
    """Two wheels."""
    def __init__(self, left, right=pin0):
        self.speed = 0
    def forward(self, speed, ms=100):
        """Goes straight on."""
`;

const filesOf = (main) => [
  { name: "main.py", data: utf8(main) },
  { name: "robot.py", data: utf8(ROBOT) },
];
const START = "from microbit import *\n";
const hintsOf = (source, target) => findHints(filesOf(START + source), target);

const CORRECT = `import radio, music as tunes, utime
from random import (choice,
    randint as roll)
import robot
score = best = 0; lives, (x, y) = 3, (1., .5e3 + 2j)
names = {"a": [n * n for n in range(3) if n],
    'b': lambda v, w=2: v + w}
text = """It's “quoted” (
  """ 'and more' \\
     r"\\d"

@run_every(s=1)
def tick(*args, step=1, **more):
    global score, fresh
    score += step
    fresh = yield
    def inner(): return args, more
class Pet(object):
\tlegs = 4
\tdef feed(self, amount=legs): self.food = amount; self.purr()
with (open("a") if x else open("b")) as f, open("c", "w") as g: pass
for i, [j, k] in enumerate([]):
    if i: continue
    elif j: break
else:
    del names["a"]
try:
    import servo
except ImportError as error:
    print(error, fresh, __name__, sep="")
finally:
    pass
action = None
action = display.clear
if action: action()
picture = None
picture = Image.HEART.invert()
picture.shift_left(1)
größe = robot.Robot(pin1)
größe.name = text[1:].upper()
while not button_a.was_pressed(): größe.forward(roll(1, robot.TOP_SPEED), ms=utime.ticks_ms()) # größe.nam
print(größe.name, größe.speed, choice(tunes.NYAN), radio.receive())
`;

describe("marks", () => {
  test("a correct program has none, with LF or CRLF", () => {
    expect(hintsOf(CORRECT, { board: "V2" })).toEqual([]);
    expect(hintsOf(CORRECT.replaceAll("\n", "\r\n"))).toEqual([]);
  });

  // The source, the text that is marked, words of the message, and the fix.
  test.each([
    ["if 1 == 1\n    pass", "1", "must end with a colon", "1:"],
    ["while True;\n    pass", ";", "must end with a colon", ":"],
    ["print(“hi there”)", "“hi there”", "curly quotes", '"hi there"'],
    ["print('hi’)", "'hi’)", "curly quotes"],
    ['print("hi)\nsleep(1)', '"hi)', 'no closing "'],
    ["x = 5 – 1", "–", "Type - instead", "-"],
    ["x =\u00a01", "\u00a0", "invisible character", " "],
    ["display.show(Image.HEART\nsleep(1)", "(", "never closed"],
    ["if len([1]:\n    pass", "(", "never closed"],
    ["x = [1, 2)", ")", "needs a ], not a )"],
    ["sleep(1))", ")", "closes nothing"],
    ["x = 1\nif x = 1:\n    pass", "=", "use ==", "=="],
    ["if 1:\n    pass\nelse if 2:\n    pass", "else if", "as elif", "elif"],
    ["x = 1\nif x:\n    pass\nelse x > 1:\n    pass", "else", "takes no condition", "elif"],
    ["While True:\n    pass", "While", "Did you mean while?", "while"],
    ["if 1 && 2:\n    pass", "&&", '"and"', " and "],
    ["x = 1\nx++", "++", "+= 1"],
    ["// note", "//", "starts with #", "#"],
    ['print "hi"', "print", "needs brackets"],
    ["def go:\n    pass", "go", "needs brackets", "go()"],
    ["my score = 1\nprint(score)", "my score", "cannot have a space", "my_score"],
    ["my-score = 1", "my-score", "cannot have a -"],
    ["class = 1", "class", "Python's own words"],
    ["x = [1 2]", "1 2", "such as a comma"],
    ["x = 1 +", "+", "not finished"],
    ['display.scroll(delay=1, "a")', '"a"', "need names too"],
    ['print(f"{1}")', 'f"{1}"', "no f-strings"],
    ["while True:\nsleep(1)", "sleep", "must be indented"],
    ["while True:\n    # later", ":", "needs an indented line"],
    ["sleep(1)\n  sleep(2)\n  sleep(3)\nsleep(4)", "  sleep", "indented too far"],
    ["if 1:\n    sleep(1)\n  sleep(2)\n  sleep(3)", "  sleep", "does not line up"],
    ["if 1:\n    sleep(1)\n\tsleep(2)", "\tsleep", "Tabs and spaces are mixed"],
    ["if 1:\n    pass\nsleep(1)\nelse:\n    pass", "else", "no if to belong to"],
    ["try:\n    pass\nsleep(1)", "try", "needs an except"],
    ["def f():\n    pass\nreturn 1", "return", "only inside a function"],
    ["while 1:\n    def f():\n        break", "break", "only inside a loop"],
    ["dispaly.clear()", "dispaly", "Did you mean display?", "display"],
    ["while true:\n    pass", "true", "Did you mean True?", "True"],
    ["display.scroll(Hello)", "Hello", "put it in quotes"],
    ["def f():\n    secret = 1\nprint(secret)", "secret", "Nothing is named secret here"],
    ["music.play(music.NYAN)", "music", 'add "import music"'],
    ["score = 0\ndef f():\n    score += 1", "score", '"global score"'],
    ["display.shwo(1)", "shwo", "display has no shwo. Did you mean show?", "show"],
    ["if not button_a.is_pressed:\n    pass", "is_pressed", "Without brackets", "is_pressed()"],
    ["while temperature > 20:\n    pass", "temperature", "Without brackets", "temperature()"],
    ["display.clear", "clear", "Without brackets", "clear()"],
    ["display.show(Image.Heart)", "Heart", "Did you mean HEART?", "HEART"],
    ["pin5.read_analog()", "read_analog", "pin5 has no read_analog"],
    ["items = []\nitems.apend(1)", "apend", "Did you mean append?", "append"],
    ["import radoi", "radoi", "Did you mean radio?", "radio"],
    ["from random import randit", "randit", "Did you mean randint?", "randint"],
    ["from robot import *\nr = Robot(1)\nr.froward(1)", "froward", "Did you mean forward?", "forward"],
  ])("%j", (source, marked, message, fix) => {
    const hints = hintsOf(source);
    expect(hints).toEqual([expect.objectContaining({ message: expect.stringContaining(message) })]);
    expect((START + source).slice(hints[0].from, hints[0].to)).toBe(marked);
    if (fix) expect(hints[0].fix).toBe(fix);
  });

  test("each mistake of a program is found, on its line", () => {
    const hints = findHints(filesOf("import log\nif 1 == 1\n    print(“hi”)\n"), { board: "V1" });
    expect(hints.map(({ line, message }) => `${line} ${message}`)).toEqual(
      [/^1 log is only on a micro:bit V2/, /^2 .*colon/, /^3 .*curly/].map((one) =>
        expect.stringMatching(one),
      ),
    );
  });

  test("what a board lacks is marked only for that board, and not where the program allows for it", () => {
    const source = "import power\nmicrophone.sound_level()\nn = 1_000\ndisplay.show(Image.SCISSORS)";
    const lines = (target) => hintsOf(source, target).map(({ line }) => line);
    expect(lines({ board: "V1", version: "1.0.1" })).toEqual([2, 3, 4, 5]);
    expect(lines({ board: "V1", version: "1.1.1" })).toEqual([2, 3, 4]);
    expect([lines({ board: "V2" }), lines({})]).toEqual([[], []]);
    expect(hintsOf("try:\n    import log\nexcept ImportError:\n    pass", { board: "V1" })).toEqual([]);
  });

  test("no name is doubted that a missing module might bring", () => {
    expect(hintsOf("from buggy import *\ndrive(1)").map(({ message }) => message)).toEqual([
      'Nothing provides "buggy". Add buggy.py.',
    ]);
  });

  test("a module that is built into a vendor's firmware is no mistake once the board has named it", () => {
    const source = "import radio, robot, buggy\nfrom buggy import *\ndrive(buggy.FAST)";
    expect(unprovidedModules(filesOf(source))).toEqual(["buggy"]);
    expect(hintsOf(source, { modules: ["buggy"] })).toEqual([]);
  });

  test("a file that hides behind a built-in module, or is too long, is told so", () => {
    const messages = (name, text) => findHints([{ name, data: utf8(text) }]).map(({ message }) => message);
    expect(messages("music.py", "")).toEqual([expect.stringContaining("cannot be imported")]);
    expect(messages("main.py", "(".repeat(100_000))).toEqual([expect.stringContaining("is not checked")]);
  });
});

/** `|` is the cursor. */
function at(source) {
  const files = filesOf(START + source.replace("|", ""));
  const assistant = new Assistant(programOf(files), sourceOf(files[0]));
  const position = START.length + source.indexOf("|");
  return {
    names: assistant.completionsAt(position)?.things.map(({ name }) => name),
    signature: assistant.signatureAt(position),
    help: assistant.helpAt(position)?.thing.help,
  };
}

describe("assistance", () => {
  test.each([
    ["display.s|", ["show", "scroll", "set_pixel"], "sleep"],
    ["while True:\n    if button_a.|", ["was_pressed"], "show"],
    ["display.show(Image.HEART.invert().|)", ["shift_left"], "show"],
    ["import neopixel\nnp = neopixel.NeoPixel(pin0, 8)\nnp.|", ["show", "fill"], "scroll"],
    ['with open("a") as f:\n    f.|', ["readline"], "show"],
    ["import r|", ["radio", "random", "robot"], "range"],
    ["from robot import |", ["Robot", "TOP_SPEED"], "forward"],
    ["import robot\nr = robot.Robot(1)\nr.|", ["forward", "speed"], "__init__"],
    [
      "def f(count):\n    total = 1\n    c|\ndef g(other): pass",
      ["count", "total", "compass", "chr"],
      "other",
    ],
  ])("%j", (source, offered, withheld) => {
    expect(at(source).names).toEqual(expect.arrayContaining(offered));
    expect(at(source).names).not.toContain(withheld);
  });

  test.each(['print("display.|")', "x = 1 # display.|", "x = 1.|", "def sl|"])(
    "%j offers nothing",
    (source) => expect(at(source).names).toBeUndefined(),
  );

  test("a signature follows the argument that is being written", () => {
    const active = (source) => at(source).signature.thing.parameters[at(source).signature.active];
    expect(active("display.set_pixel(min(1, 2), |)")).toBe("y");
    expect(active("display.scroll('a', loop=|")).toBe("loop=False");
    expect(active("print(1, 2, |)")).toBe("*values");
    expect(active("import robot\nrobot.Robot(1, |)")).toBe("right=pin0");
    expect(at("sleep(1)|").signature).toBeUndefined();
  });

  test("help comes from the API, or from a docstring", () => {
    expect(at("sl|eep(1)").help).toContain("milliseconds");
    expect(at("import ro|bot").help).toBe("Drives the buggy.");
    expect(at("import robot\nrobot.Robot(1).for|ward(1)").help).toBe("Goes straight on.");
  });
});

test("whatever is typed, marks lie inside the file and nothing throws", () => {
  const words = [...new Set(CORRECT.match(/\w+|\s+|[^]/g)), "async", "nonlocal", "main", "constructor", "😀"];
  const edit = fc.tuple(fc.nat(CORRECT.length), fc.nat(12), fc.constantFrom("", ...words));
  const edited = fc
    .array(edit, { maxLength: 30 })
    .map((edits) =>
      edits.reduce((text, [at, cut, word]) => text.slice(0, at) + word + text.slice(at + cut), CORRECT),
    );
  const jumble = fc.array(fc.constantFrom(...words), { maxLength: 40 }).map((list) => list.join(" "));
  fc.assert(
    fc.property(fc.oneof(edited, jumble), fc.nat(), (source, place) => {
      const cursor = place % (source.length + 1);
      at(`${source.slice(0, cursor)}|${source.slice(cursor)}`);
      const { length } = START + source;
      return hintsOf(source, { board: "V1" }).every(({ from, to }) => from >= 0 && from < to && to <= length);
    }),
    { numRuns: 300 },
  );
});

test.each([
  ["brackets", `x = ${"(".repeat(20_000)}1${")".repeat(20_000)}`],
  ["calls", `x = ${"abs(".repeat(10_000)}1${")".repeat(10_000)}`],
  ["attributes", `Image.HEART${".copy()".repeat(10_000)}`],
  [
    "names",
    Array.from({ length: 5000 }, (_, n) => `a${n} = a${n + 1}`).join("\n") + "\na5000 = 1\nprint(a0)",
  ],
])("thousands of nested %s overflow nothing", (_kind, source) =>
  expect(hintsOf(source).length).toBeLessThan(2),
);
