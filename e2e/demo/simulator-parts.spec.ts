import { withConfig } from "../support/compiler/node-compiler.js";
import { hostPages, printed, programFor } from "../support/browser/simx.js";
import { expect, test } from "../support/browser/test.js";

/** Declares its part as pxt-neopixel does. */
const STRIP = `namespace neopixel {
  //% parts="neopixel" trackArgs=0,2
  export function create(pin: DigitalPin, count: number, mode: number) { return count }
  //% shim=light::sendWS2812Buffer
  export declare function send(colours: Buffer, pin: number): void
}`;

test("the simulator draws the parts that a program's libraries declare @slow", async ({ page, site }) => {
  const main = `neopixel.create(DigitalPin.P0, 1, 1); neopixel.send(hex\`00ff00\`, DigitalPin.P0)
    pins.servoWritePin(AnalogPin.P1, 30); serial.writeLine("started")`;
  await hostPages(page, site, {
    program: await programFor(withConfig({ "strip.ts": STRIP, "main.ts": main })),
    pages: {},
  });
  await expect.poll(printed(page)).toContain("started");
  const simulator = page.frameLocator('iframe[title="Simulator"]');
  await expect(simulator.locator("#crank")).toHaveAttribute("transform", /rotate\(150/);
  await expect(simulator.locator(".sim-neopixel")).toHaveAttribute("fill", /^hsl\(0,/);
});
