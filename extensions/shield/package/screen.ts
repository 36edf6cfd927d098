namespace __screen_internal {
  export const display = __display.open();

  /** Makes a bitmap of the screen's size, and shows that from now on. */
  export function createScreen(): Bitmap {
    const picture = bitmaps.create(__display.WIDTH, __display.HEIGHT);
    control.__screen.setupUpdate(() => shieldhelpers.updateScreen(picture));
    return picture;
  }
}

namespace shieldhelpers {
  /** Sets the colours, with three bytes for each of up to 16: red, green and blue. */
  export function setPalette(b: Buffer): void {
    __screen_internal.display.setPalette(b);
  }

  /** From 0 to 100. A real shield is dark at 0, and otherwise fully lit. */
  export function setScreenBrightness(n: number): void {
    __screen_internal.display.setBrightness(n);
  }

  /** Whether a shield is attached and switched on. */
  //% blockId=shieldPresent block="shield present?" blockNamespace=controller weight=0
  export function shieldPresent(): boolean {
    // A loop that only asks this must still let the search go on.
    basic.pause(0);
    return __screen_internal.display.isPresent();
  }

  export function displayWidth(): number {
    return __display.WIDTH;
  }

  export function displayHeight(): number {
    return __display.HEIGHT;
  }

  /** Shows a bitmap of the screen's size now. */
  export function updateScreen(img: Bitmap): void {
    if (img.width !== __display.WIDTH || img.height !== __display.HEIGHT)
      control.fail(`The screen is 160 by 120, so it cannot show a bitmap of ${img.width} by ${img.height}.`);
    __screen_internal.display.update(img);
  }

  /** Programs call this to hear the simulator's buttons. Here they are always heard. */
  export function registerSim(): void {}
}

namespace control.__screen {
  /** A program that updates the screen itself is left to do so for this long after each time. */
  const HANDS_OFF_MS = 40;
  let send: () => void;
  let automatic = true;
  let updatedAt = -HANDS_OFF_MS;

  /** From now on the screen changes only at `update`. */
  export function stop(): void {
    automatic = false;
  }

  /** Shows what has been drawn, now. */
  export function update(): void {
    send();
    updatedAt = control.millis();
  }

  /** Replaces what an update does. */
  export function setupUpdate(update: () => void): void {
    send = update;
  }

  control.inBackground(() => {
    while (automatic) {
      if (control.millis() - updatedAt >= HANDS_OFF_MS) send();
      __screen_internal.display.rest();
    }
  });
}

/** The shield's screen. */
const theScreen: Bitmap = __screen_internal.createScreen();
theScreen.fill(15);
// The project's own palette may be shorter than the standard one.
shieldhelpers.setPalette(
  hex`000000 ffffff ff2121 ff93c4 ff8135 fff609 249ca3 78dc52 003fad 87f2ff 8e2ec4 a4839f 5c406c e5cdc4 91463d 000000`,
);
shieldhelpers.setPalette(hex`__palette`);
__screen_internal.display.start();

/** The shield's screen, 160 by 120. What is drawn on it shows by itself. */
//% blockId=theScreen block="screen" blockNamespace=drawing group=Create
function screen(): Bitmap {
  return theScreen;
}
