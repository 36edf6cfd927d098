// A shield on the edge connector: finding it, its buttons and its backlight.
namespace __board {
  const LATCH = DigitalPin.P9;
  const CLOCK = DigitalPin.P20;
  const DATA = DigitalPin.P14;
  const RESET = DigitalPin.P16;
  const BACKLIGHT = DigitalPin.P19;

  /** 32 MHz is reported not to work with these screens. */
  const SPI_HERTZ = 16000000;
  /** The buttons, the configuration byte and a spare bit. */
  const IDENTITY_BITS = 17;
  /** A shield with a large screen has a processor of its own, which holds the line high. */
  const OTHER_KIND = "Unknown shield. For one with a large screen, add the package large-screen-shield.";
  const SEARCH_MS = 100;
  const BUTTON_MS = 8;

  /** The runtime leaves P19 and P20 open-drain, for I²C. */
  //% shim=shieldDrivePins
  function driveBothWays(): void {
    return;
  }

  /** The shift register's first bits, the first of them highest. */
  function readBits(count: number): number {
    pins.digitalWritePin(LATCH, 0);
    pins.digitalWritePin(LATCH, 1);
    let bits = 0;
    for (let index = 0; index < count; index++) {
      bits = (bits << 1) | pins.digitalReadPin(DATA);
      pins.digitalWritePin(CLOCK, 0);
      pins.digitalWritePin(CLOCK, 1);
    }
    return bits;
  }

  function reset(milliseconds: number): void {
    pins.digitalWritePin(RESET, 0);
    basic.pause(milliseconds);
    pins.digitalWritePin(RESET, 1);
    basic.pause(milliseconds);
  }

  export class Link implements __display.Link {
    /** Looks for a shield, and follows its buttons, for as long as the program runs. */
    watch(display: __display.Display): void {
      pins.spiFrequency(SPI_HERTZ);
      pins.spiFormat(8, 0);
      // Until its first byte, the SPI controller has not taken its pins.
      pins.spiWrite(0);
      pins.setPull(DATA, PinPullMode.PullDown);
      pins.digitalWritePin(LATCH, 1);
      pins.digitalWritePin(CLOCK, 1);
      pins.digitalWritePin(BACKLIGHT, 0);
      driveBothWays();

      let hasComplained = false;
      while (true) {
        reset(3);
        const identity = readBits(IDENTITY_BITS);
        const configuration = (identity >> 1) & 0xff;
        if (__st7735.isKnown(configuration)) this.serve(display, configuration);
        else if (identity !== 0 && !hasComplained) {
          console.log(OTHER_KIND);
          hasComplained = true;
        }
        basic.pause(SEARCH_MS);
      }
    }

    setPalette(palette: Buffer): void {
      __st7735.setPalette(palette);
    }

    setBrightness(percent: number): void {
      pins.digitalWritePin(BACKLIGHT, percent > 0 ? 1 : 0);
    }

    show(picture: Bitmap): void {
      __st7735.show(picture);
    }

    /** Returns when the shield has gone. */
    private serve(display: __display.Display, configuration: number): void {
      display.setPresent(true);
      reset(20);
      __st7735.start(configuration);
      display.setReady(true);
      let before = 0xff;
      // A pressed button reads as 0. All eight bits do so only without a shield.
      for (let bits = readBits(8); bits !== 0; bits = readBits(8)) {
        for (let index = 0; bits !== before && index < controller._buttons.length; index++)
          controller._buttons[index].setPressed(!(bits & (1 << index)));
        before = bits;
        basic.pause(BUTTON_MS);
      }
      display.setReady(false);
      display.setPresent(false);
    }
  }
}
