// Just enough to drive a Maqueen. Its maker's library does much more.
namespace robot {
  const MOTORS = 0x10;

  /** Each speed is from 0 to 100. */
  export function drive(left: number, right: number): void {
    pins.i2cWriteBuffer(MOTORS, Buffer.fromArray([0, 0, Math.idiv(left * 255, 100)]));
    pins.i2cWriteBuffer(MOTORS, Buffer.fromArray([2, 0, Math.idiv(right * 255, 100)]));
  }

  export function lights(left: boolean, right: boolean): void {
    pins.digitalWritePin(DigitalPin.P8, left ? 1 : 0);
    pins.digitalWritePin(DigitalPin.P12, right ? 1 : 0);
  }

  export function leftSeesLine(): boolean {
    return pins.digitalReadPin(DigitalPin.P13) == 0;
  }

  export function rightSeesLine(): boolean {
    return pins.digitalReadPin(DigitalPin.P14) == 0;
  }

  export function centimetres(): number {
    pins.digitalWritePin(DigitalPin.P1, 1);
    control.waitMicros(10);
    pins.digitalWritePin(DigitalPin.P1, 0);
    return Math.round(pins.pulseIn(DigitalPin.P2, PulseValue.High, 30000) / 58);
  }
}
