import { expect, test } from "vitest";
import { MicroPythonBuilder } from "makedock/micropython";
import { micropythonHex } from "../support/boards.js";
import { realFirmware } from "../support/firmware.js";
import { openBoard } from "../support/virtual-board.js";
import { parseLiteral } from "../../extensions/sprite-editor/model/formats/literal.js";
import { Studio } from "../../extensions/sprite-editor/model/studio.js";
import { picturesModule } from "../../extensions/sprite-editor/model/code/python-code.js";

const leds = (row) => parseLiteral(`${row}\n`.repeat(5));
const picture = (name, rows, shown = false) => ({
  name,
  tags: [],
  frames: rows.map(leds),
  interval: 100,
  led: { shown },
});

const MAIN = `from microbit import *
import spriteeditor as art
def top():
    return "".join([str(display.get_pixel(x, 0)) for x in range(5)])
seen = set()
for turn in range(12):
    sleep(40)
    seen.add(top())
print(sorted(seen), hasattr(art, "rocket"), art.old is art.display)
start = running_time()
art.show_picture(art.pass_)
print(top(), round((running_time() - start) / 100))
art.show_picture(art.display)
print(top(), "done")
`;

test.for(["V1", "V2"])(
  "MicroPython on a %s shows the pictures, whatever their names",
  async (version, { skip }) => {
    const firmware = version === "V1" ? micropythonHex() : await realFirmware("micropython-v2");
    if (!firmware) skip();
    const studio = new Studio();
    studio.add([
      picture('"""\nraise Exception() #', ["#....", ".#..."], true),
      picture("pass", ["..#..", "...#.", "....#"]),
      { name: "rocket", tags: [], frames: [parseLiteral("12")] },
    ]);
    studio.add([picture("old", ["##.##"])]);
    studio.change({ name: "display" });
    const files = { "main.py": MAIN, "spriteeditor.py": picturesModule(studio.collection.sprites) };
    const { board, printed, serial } = await openBoard({ version });
    await board.flash(await new MicroPythonBuilder({ firmware: { [version]: firmware } }).build(files));
    await printed("done");
    expect(serial()).toContain("['09000', '90000'] False True\r\n00009 3\r\n99099 done");
  },
);
