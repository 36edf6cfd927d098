import { expect, onTestFinished, test } from "vitest";
import { simulate } from "../../../e2e/support/compiler/simulate.js";
import { CHANNEL, linesOf, withLibrary } from "./testing/programs.js";

function run(code) {
  const program = simulate(code);
  onTestFinished(program.stop);
  const tell = (type, buttonId) => program.send(CHANNEL, JSON.stringify({ type, buttonId }));
  const sent = (type) =>
    program.packets.map((text) => JSON.parse(text)).filter((packet) => packet.type === type);
  return { program, tell, sent };
}

test("the screen goes out once, with its palette, and again to a shield that is opened later", async () => {
  const { program, tell, sent } = run(
    await withLibrary(`screen().fill(2); screen().setPixel(159, 1, 9); shieldhelpers.setPalette(hex\`000000 ffffff 00ff00\`)
serial.writeLine("" + shieldhelpers.shieldPresent())`),
  );
  await program.until("false");
  const pixels = Buffer.alloc(19_200, 2).fill(9, 319, 320);
  expect(sent("show-image").map(({ data }) => data)).toEqual([pixels.toString("base64")]);
  expect(Buffer.from(sent("set-palette")[0].data, "base64").toString("hex", 6, 12)).toBe("00ff00ff93c4");
  tell("display-on");
  await program.until(() => sent("show-image").length === 2);
  expect(sent("set-palette")).toHaveLength(2);
});

test("listeners stand beside a handler, and a context silences the one beneath it", async () => {
  const { program, tell } = run(
    await withLibrary(`const say = (text: string) => () => serial.writeLine(text)
const pressed = ControllerButtonEvent.Pressed, listener = say("listener"), removed = say("removed")
controller.A.onEvent(pressed, say("replaced"))
controller.A.onEvent(pressed, say("handler"))
for (const each of [listener, listener, removed]) controller.A.addEventListener(pressed, each)
controller.A.removeEventListener(pressed, removed)
serial.writeLine("present " + shieldhelpers.shieldPresent())
controller.pauseUntilAnyButtonIsPressed()
pause(1)
context.pushEventContext()
context.onEvent(pressed, controller.B.id, say("lower"))
const upper = context.pushEventContext()
context.onEvent(pressed, controller.up.id, () => { context.popEventContext(); serial.writeLine("popped") })
const late = upper.registerFrameHandler(2, () => { serial.writeLine("late"); upper.unregisterFrameHandler(late) })
const early = upper.registerFrameHandler(1, () => { serial.writeLine("early"); upper.unregisterFrameHandler(early) })`),
  );
  const press = (name) => ["button-down", "button-up"].forEach((type) => tell(type, name));
  await program.until(() => program.packets.length > 0);
  tell("display-on");
  await program.until("present");
  press("a");
  await program.until("late");
  press("b");
  press("up");
  await program.until("popped");
  press("up");
  press("b");
  expect(linesOf(await program.until("lower"))).toEqual([
    "present true",
    "handler",
    "listener",
    "early",
    "late",
    "popped",
    "lower",
  ]);
});
