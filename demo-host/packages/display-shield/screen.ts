// The simulator's side of the display shield. It has no drivers: a board needs microbit-apps/display-shield.
namespace shieldhelpers {
  const CHANNEL = "microbit-apps/display-shield";
  const FRAME_MS = 16;
  const RUN_ID = `${Math.randomRange(1, 1000000000)}`;

  let palette = hex`000000 ffffff ff2121 ff93c4 ff8135 fff609 249ca3 78dc52 003fad 87f2ff 8e2ec4 a4839f 5c406c e5cdc4 91463d 000000`;
  let brightness = 100;
  let present = false;
  let shown = "";

  export const _screen = bitmaps.create(160, 120);
  _screen.fill(15);

  /** `fields` is JSON, with a comma first. */
  function send(type: string, fields: string) {
    control.simmessages.send(CHANNEL, Buffer.fromUTF8(`{"type":"${type}","runId":"${RUN_ID}"${fields}}`));
  }

  /** Sixteen colours, of three bytes each. */
  export function setPalette(colours: Buffer) {
    palette = colours.slice(0, 48);
    send("set-palette", `,"data":"${palette.toBase64()}"`);
  }

  /** From 0 to 100. */
  export function setScreenBrightness(percent: number) {
    brightness = Math.constrain(percent | 0, 0, 100);
    send("set-brightness", `,"value":${brightness}`);
  }

  export function shieldPresent(): boolean {
    return present;
  }

  function sendEverything() {
    setPalette(palette);
    setScreenBrightness(brightness);
    shown = "";
  }

  control.simmessages.onReceived(CHANNEL, (packet) => {
    const message = JSON.parse(packet.toString());
    if (!message) return;
    if (message.type === "display-on" || message.type === "display-off") {
      const on = message.type === "display-on";
      if (on) sendEverything();
      if (on !== present)
        controller._raiseShieldEvent(on ? ControllerShieldEvent.Present : ControllerShieldEvent.Absent);
      present = on;
    } else {
      const button = controller._buttonNamed(message.buttonId);
      if (button) button.setPressed(message.type === "button-down");
    }
  });

  send("initialize", "");
  sendEverything();

  control.inBackground(() => {
    while (true) {
      // In the simulator this is a byte for each pixel, row by row. Hex is native there, and so the quick way to compare.
      const pixels = _screen.__buffer;
      const picture = pixels.toHex();
      if (picture !== shown) {
        shown = picture;
        send("show-image", `,"data":"${pixels.slice().toBase64()}"`);
      }
      basic.pause(FRAME_MS);
    }
  });
}

/** The shield's screen, 160 × 120. What is drawn on it shows by itself. */
function screen(): Bitmap {
  return shieldhelpers._screen;
}
