// The shield of a simulated program, reached by the packets of microbit-apps/display-shield.
namespace __simulator {
  const CHANNEL = "microbit-apps/display-shield";
  const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

  /** In the order of `controller._buttons`. */
  const BUTTON_NAMES = ["left", "up", "down", "right", "a", "b", "menu"];

  export class Link implements __display.Link {
    private runId: string;

    constructor() {
      this.runId = `${Math.randomRange(1, 1000000000)}`;
    }

    watch(display: __display.Display): void {
      control.simmessages.onReceived(CHANNEL, (packet) => {
        const message = JSON.parse(packet.toString());
        if (!message) return;
        const button = controller._buttons[BUTTON_NAMES.indexOf(message.buttonId)];
        if (button) button.setPressed(message.type === "button-down");
        else if (message.type === "display-off") display.setPresent(false);
        else if (message.type === "display-on") {
          display.setPresent(true);
          // A shield that has just been opened has seen nothing yet.
          display.setReady(true);
        }
      });
      this.send("initialize", "");
      // Some editors show packets but cannot answer them.
      display.setReady(true);
    }

    setPalette(palette: Buffer): void {
      this.send("set-palette", `,"data":"${palette.toBase64()}"`);
    }

    setBrightness(percent: number): void {
      this.send("set-brightness", `,"value":${percent}`);
    }

    /** Sends a byte for each pixel, row by row, in base64. That is written straight into the packet, for speed. */
    show(picture: Bitmap): void {
      const data = picture._data;
      const width = picture.width;
      const height = picture.height;
      const stride = picture._stride;
      const digits = Buffer.fromUTF8(BASE64);
      const start = Buffer.fromUTF8(`{"type":"show-image","runId":"${this.runId}","data":"`);
      const packet = Buffer.create(start.length + (width * height * 4) / 3 + 2);
      packet.write(0, start);
      let at = start.length;
      // Three pixels after a marker bit.
      let group = 1;
      for (let y = 0; y < height; y++) {
        const shift = (y & 1) << 2;
        for (let x = 0, from = __paint.HEADER + (y >> 1); x < width; x++, from += stride) {
          group = (group << 8) | ((data[from] >> shift) & 15);
          if (group < 0x1000000) continue;
          packet[at] = digits[(group >> 18) & 63];
          packet[at + 1] = digits[(group >> 12) & 63];
          packet[at + 2] = digits[(group >> 6) & 63];
          packet[at + 3] = digits[group & 63];
          at += 4;
          group = 1;
        }
      }
      packet.write(at, Buffer.fromUTF8('"}'));
      control.simmessages.send(CHANNEL, packet);
    }

    /** `fields` is JSON, with a comma first. */
    private send(type: string, fields: string): void {
      control.simmessages.send(
        CHANNEL,
        Buffer.fromUTF8(`{"type":"${type}","runId":"${this.runId}"${fields}}`),
      );
    }
  }
}
