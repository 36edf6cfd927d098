// The screen's controller, an ST7735 or an ILI9163C. Its memory is 160 columns of 128 pixels.
namespace __st7735 {
  const SWRESET = 0x01;
  const SLPOUT = 0x11;
  const NORON = 0x13;
  const INVOFF = 0x20;
  const DISPON = 0x29;
  const CASET = 0x2a;
  const RASET = 0x2b;
  const RAMWR = 0x2c;
  const RGBSET = 0x2d;
  const MADCTL = 0x36;
  const COLMOD = 0x3a;
  const FRMCTR1 = 0xb1;
  const GMCTRP1 = 0xe0;
  const GMCTRN1 = 0xe1;

  const MADCTL_MY = 0x80;
  const MADCTL_MX = 0x40;
  const MADCTL_BGR = 0x08;

  /** Bits 7 to 5 of the shield's configuration byte. */
  const KIND_ST7735 = 1;
  const KIND_ILI9163C = 2;
  const KIND_INVERTED = 3;
  const ROTATED = 0x10;

  const COLUMNS = 160;
  const MEMORY_ROWS = 128;
  const SHOWN_ROWS = 120;
  /** A picture goes in eight transfers, between which the program runs. `expand` needs a multiple of 12. */
  const TRANSFER_BYTES = 3600;

  let wire: Buffer;
  let snapshot: Buffer;
  let inverted = false;
  let marginBlank = false;

  /** Fills `wire` from byte `at` of `picture`. A pixel becomes 12 bits: its colour's number, three times. */
  //% shim=shieldExpand
  function expand(wire: Buffer, picture: Buffer, at: number): void {
    return;
  }

  function transfer(bytes: Buffer): void {
    // DMA cannot read flash, which is where a hex literal is.
    pins.spiTransfer(bytes.isReadOnly() ? bytes.slice() : bytes, null);
  }

  function command(code: number, parameters?: Buffer): void {
    pins.digitalWritePin(DigitalPin.P8, 0);
    transfer(Buffer.fromArray([code]));
    pins.digitalWritePin(DigitalPin.P8, 1);
    if (parameters) transfer(parameters);
  }

  /** The controller's columns are the screen's rows. */
  function setWindow(top: number, end: number): void {
    command(CASET, Buffer.fromArray([0, top, 0, end - 1]));
    command(RASET, Buffer.fromArray([0, 0, 0, COLUMNS - 1]));
  }

  export function isKnown(configuration: number): boolean {
    return configuration >> 5 >= KIND_ST7735 && configuration >> 5 <= KIND_INVERTED;
  }

  /** Starts a controller that has just been reset, byte for byte as MicroCode does, which real shields are known to take. */
  export function start(configuration: number): void {
    const kind = configuration >> 5;
    inverted = kind === KIND_INVERTED;
    marginBlank = false;
    wire = wire || Buffer.create(TRANSFER_BYTES);
    snapshot = snapshot || Buffer.create(__paint.HEADER + (COLUMNS * SHOWN_ROWS) / 2);

    command(SWRESET);
    basic.pause(120);
    command(SLPOUT);
    basic.pause(120);
    command(INVOFF);
    command(COLMOD, hex`03`);
    command(GMCTRP1, hex`02 1c 07 12 37 32 29 2d 29 25 2b 39 00 01 03 10`);
    command(GMCTRN1, hex`03 1d 07 06 2e 2c 29 2d 2e 2e 37 3f 00 00 02 10`);
    command(NORON);
    basic.pause(10);
    command(DISPON);
    basic.pause(10);
    const direction = configuration & ROTATED ? MADCTL_MY : MADCTL_MX;
    command(MADCTL, Buffer.fromArray([kind === KIND_ILI9163C ? direction | MADCTL_BGR : direction]));
    command(FRMCTR1, kind === KIND_ILI9163C ? hex`0e 14` : hex`00 06 03`);
    setWindow(0, MEMORY_ROWS);
    setWindow(0, SHOWN_ROWS);
  }

  /** Applies to the pictures sent from now on. The table has 32 reds, 64 greens and 32 blues, of 6 bits each. */
  export function setPalette(palette: Buffer): void {
    const table = Buffer.create(128);
    const flip = inverted ? 0x3f : 0;
    for (let color = 0; color < 16; color++) {
      table[color] = (palette[3 * color] >> 2) ^ flip;
      table[32 + color] = (palette[3 * color + 1] >> 2) ^ flip;
      table[96 + color] = (palette[3 * color + 2] >> 2) ^ flip;
    }
    command(RGBSET, table);
  }

  /** The rows below the picture hold noise until they are written. */
  function blankMargin(): void {
    setWindow(SHOWN_ROWS, MEMORY_ROWS);
    command(RAMWR, Buffer.create((COLUMNS * (MEMORY_ROWS - SHOWN_ROWS) * 3) / 2));
    setWindow(0, SHOWN_ROWS);
    marginBlank = true;
  }

  /** `picture` is 160 by 120. It is copied before anything pauses, so no half-drawn one shows. */
  export function show(picture: Bitmap): void {
    __paint.copy(snapshot, picture._data);
    if (!marginBlank) blankMargin();
    command(RAMWR);
    for (let at = __paint.HEADER; at < snapshot.length; at += Math.idiv(TRANSFER_BYTES, 3)) {
      expand(wire, snapshot, at);
      transfer(wire);
    }
  }
}
