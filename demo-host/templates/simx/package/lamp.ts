/** A lamp on pin P0 with a switch on P1. The simulator shows both in a page of their own. */
//% color="#b45309" icon="\uf0eb" block="Lamp"
namespace lamp {
  // The same as simx.channel in pxt.json.
  const CHANNEL = "OWNER/REPOSITORY";

  let brightness = 0;
  let switchHandler: () => void;

  /**
   * Sets how bright the lamp is.
   * @param percent from 0 to 100
   */
  //% block="set lamp to $percent percent"
  //% percent.min=0 percent.max=100 percent.defl=100
  export function setBrightness(percent: number): void {
    brightness = Math.constrain(percent, 0, 100);
    pins.analogWritePin(AnalogPin.P0, Math.idiv(brightness * 1023, 100));
    tellPage();
  }

  /** Runs some code when the lamp's switch is pressed. */
  //% block="on lamp switch pressed"
  export function onSwitch(handler: () => void): void {
    switchHandler = handler;
    input.onPinPressed(TouchPin.P1, handler);
  }

  // A board has no simmessages. TD_NOOP leaves such a function out of its program.
  //% shim=TD_NOOP
  function tellPage(): void {
    control.simmessages.send(CHANNEL, Buffer.fromUTF8(JSON.stringify({ brightness })), false);
  }

  //% shim=TD_NOOP
  function openPage(): void {
    control.simmessages.onReceived(CHANNEL, (data) => {
      const request = data.toString();
      if (request == "hello") tellPage();
      else if (request == "switch" && switchHandler) control.runInParallel(switchHandler);
    });
    // The first packet opens the page.
    tellPage();
  }

  openPage();
}
