// Keeps a shield, real or simulated, showing what the program has drawn.
namespace __display {
  export const WIDTH = 160;
  export const HEIGHT = 120;
  /** How long a shield may take to power up, or a simulated one to answer. */
  const SEARCH_MS = 400;

  export interface Link {
    /** Runs in the background, and tells `display` of a shield that comes or goes. */
    watch(display: Display): void;
    setPalette(palette: Buffer): void;
    setBrightness(percent: number): void;
    show(picture: Bitmap): void;
  }

  export class Display {
    private palette = Buffer.create(48);
    private brightness = 100;
    private present: boolean;
    private ready = false;
    private sending = false;
    private paletteSent = false;
    private brightnessSent = false;
    private sentSinceRest = false;
    private shown: Bitmap;
    private shownRevision: number;
    private startedAt = control.millis();

    constructor(private link: Link) {}

    start(): void {
      control.inBackground(() => this.link.watch(this));
    }

    isPresent(): boolean {
      while (this.present === undefined && control.millis() - this.startedAt < SEARCH_MS) basic.pause(10);
      return !!this.present;
    }

    setPresent(present: boolean): void {
      if (present === this.present) return;
      this.present = present;
      if (!present) for (const button of controller._buttons) button.setPressed(false);
      control.raiseEvent(present ? ControllerShieldEvent.Present : ControllerShieldEvent.Absent, 0);
    }

    /** A shield that becomes ready is sent everything afresh. */
    setReady(ready: boolean): void {
      this.ready = ready;
      this.paletteSent = this.brightnessSent = false;
    }

    /** Colours beyond those given stay as they are. */
    setPalette(colors: Buffer): void {
      const before = this.palette.slice();
      this.palette.write(0, colors.slice(0, this.palette.length));
      if (!before.equals(this.palette)) this.paletteSent = false;
    }

    setBrightness(percent: number): void {
      this.brightness = Math.constrain(percent | 0, 0, 100);
      this.brightnessSent = false;
    }

    /** Sends whatever has changed. */
    update(picture: Bitmap): void {
      while (this.sending) basic.pause(1);
      if (!this.ready) {
        // A loop that only draws and updates must still let the search go on.
        basic.pause(0);
        return;
      }
      this.sending = true;
      const changed =
        !this.paletteSent || picture !== this.shown || picture.revision() !== this.shownRevision;
      if (!this.paletteSent) {
        this.paletteSent = true;
        this.link.setPalette(this.palette);
      }
      if (changed) {
        this.shown = picture;
        this.shownRevision = picture.revision();
        this.link.show(picture);
        this.sentSinceRest = true;
      }
      // Last, so that the backlight comes on over a picture, not over noise.
      if (!this.brightnessSent) {
        this.brightnessSent = true;
        this.link.setBrightness(this.brightness);
      }
      this.sending = false;
    }

    /** Waits until it is worth looking for changes again. */
    rest(): void {
      const leastMs = this.sentSinceRest ? 0 : 1;
      this.sentSinceRest = false;
      basic.pause(Math.max(restMs, leastMs));
    }
  }

  let link: Link;
  /** How long to rest after a picture. A board's take long enough to send, and the program runs meanwhile. */
  let restMs = 0;

  /** A board skips this function, and so has none of the simulator's code. */
  //% shim=TD_NOOP
  function linkToSimulator(): void {
    link = new __simulator.Link();
    restMs = 8;
  }

  export function open(): Display {
    linkToSimulator();
    return new Display(link || new __board.Link());
  }
}
