import type { Chip } from "../chip/chip.js";
import type { I2cDevice } from "../chip/world.js";
import { InterfaceChip } from "./interface-chip.js";
import { LedMatrix } from "./led-matrix.js";
import { LightSensor } from "./sensors/light-sensor.js";
import { Lsm303Accelerometer, Lsm303Magnetometer } from "./sensors/lsm303.js";
import { Mag3110 } from "./sensors/mag3110.js";
import { Microphone } from "./sensors/microphone.js";
import { Mma8653 } from "./sensors/mma8653.js";
import { Motion } from "./sensors/motion.js";
import { Pad } from "./pad.js";
import { Problems } from "./problems.js";
import { Shield } from "./shield.js";
import { Signal } from "./signal.js";
import { Speaker } from "./speaker.js";
import { V1_PINS, V2_PINS, WIRING, type EdgePin } from "./wiring.js";

/** How often the board's outputs are looked at. */
const FRAME_MS = 20;

type SensorBus = (address: number) => I2cDevice | undefined;

/** What is soldered around the chip. All of it outlives a reset. */
export class Board {
  readonly ledChanges = new Signal<readonly number[]>();
  readonly motion = new Motion();
  readonly matrix: LedMatrix;
  readonly light: LightSensor;
  readonly edge: Record<EdgePin, Pad>;
  readonly problems: Problems;
  // A V1 has none of these.
  readonly logo?: Pad;
  readonly microphone?: Microphone;
  readonly speaker?: Speaker;
  readonly interfaceChip?: InterfaceChip;
  readonly shield?: Shield;

  constructor(
    private readonly chip: Chip,
    options: { shield: boolean; daplink: number },
  ) {
    const wiring = WIRING[chip.model.version];
    const { P0, P1, P2 } = wiring.edge;
    for (const pin of [...wiring.pulledUp, ...Object.values(wiring.buttons)]) chip.pins.hold(pin, true);
    this.matrix = new LedMatrix(chip, wiring.matrix);
    this.light = new LightSensor(chip, wiring.matrix);
    this.edge = { P0: new Pad(chip, P0), P1: new Pad(chip, P1), P2: new Pad(chip, P2) };
    this.problems = new Problems(chip);
    if (chip.model.version === "V2") {
      this.logo = new Pad(chip, V2_PINS.logo);
      this.microphone = new Microphone(chip);
      this.speaker = new Speaker(chip);
      this.interfaceChip = new InterfaceChip(options.daplink);
      if (options.shield) this.shield = new Shield(chip);
    }

    const sensorBus = this.interfaceChip ? this.#v2Sensors(this.interfaceChip) : this.#v1Sensors();
    chip.world.i2cDevice = (clock, address) =>
      clock === wiring.sensorClock ? sensorBus(address) : undefined;
    chip.world.serialPins = wiring.serial;
    this.#wireAnalog();
    const frame = chip.alarms.addLasting(() => {
      frame.after(FRAME_MS * chip.model.cyclesPerMs);
      this.#look();
    });
    frame.after(FRAME_MS * chip.model.cyclesPerMs);
  }

  setButton(button: "A" | "B", pressed: boolean): void {
    this.chip.pins.hold(WIRING[this.chip.model.version].buttons[button], !pressed);
  }

  #look(): void {
    const { matrix } = this;
    if (matrix.look()) this.ledChanges.emit(matrix.picture);
    this.problems.look(matrix.picture);
    this.speaker?.flush();
    this.shield?.flush();
  }

  #v1Sensors(): SensorBus {
    const { pins } = this.chip;
    const accelerometer = new Mma8653(this.chip, this.motion);
    const magnetometer = new Mag3110(this.chip, this.motion);
    accelerometer.onChange = () => pins.hold(V1_PINS.accelerometerReady, !accelerometer.interrupts);
    magnetometer.onChange = () => pins.hold(V1_PINS.magnetometerReady, magnetometer.interrupts);
    accelerometer.onChange();
    magnetometer.onChange();
    const devices: Record<number, I2cDevice> = {
      [Mma8653.ADDRESS]: accelerometer,
      [Mag3110.ADDRESS]: magnetometer,
    };
    return (address) => devices[address];
  }

  #v2Sensors(interfaceChip: InterfaceChip): SensorBus {
    const accelerometer = new Lsm303Accelerometer(this.chip, this.motion);
    const magnetometer = new Lsm303Magnetometer(this.chip, this.motion);
    const sources = [accelerometer, magnetometer, interfaceChip];
    const update = (): void =>
      this.chip.pins.hold(V2_PINS.sharedInterrupt, !sources.some((source) => source.interrupts));
    for (const source of sources) source.onChange = update;
    update();
    const devices: Record<number, I2cDevice> = {
      [Lsm303Accelerometer.ADDRESS]: accelerometer,
      [Lsm303Magnetometer.ADDRESS]: magnetometer,
    };
    return (address) => devices[address] ?? interfaceChip.at(address);
  }

  #wireAnalog(): void {
    const { world, core } = this.chip;
    const { microphone, speaker } = this;
    const pads = new Map(Object.values(this.edge).map((pad) => [pad.pin, pad]));
    world.voltage = (pin, cycle) =>
      microphone && pin === V2_PINS.microphone
        ? microphone.voltage(cycle)
        : (pads.get(pin)?.voltage ?? this.light.voltage(pin));
    world.onPulses = (pin, cycle, period, duty) => {
      if (pin === V2_PINS.speaker) return speaker?.pulse(cycle, period, duty);
      const pad = pads.get(pin);
      if (pad) pad.pulseDuty = period > 0 ? duty : undefined;
    };
    world.onReset = () => {
      for (const pin of [V2_PINS.speaker, ...pads.keys()]) world.onPulses(pin, core.cycles, 0, 0);
      this.problems.reset();
    };
  }
}
