import type { Chip } from "../chip/chip.js";
import type { I2cDevice } from "../chip/world.js";
import { DISPLAY_PINS, EDGE_PINS, LARGE_PINS, SHIELD_PINS, type EdgePin } from "../diagram/edge-pins.js";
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
import { sharingAddress } from "./shared-address.js";
import { Shield } from "./shield.js";
import { Signal } from "./signal.js";
import { Speaker } from "./speaker.js";
import { BUTTON_PINS, PULL_UPS, V1_PINS, V2_PINS, WIRING } from "./wiring.js";

/** How often the board's outputs are looked at. */
const FRAME_MS = 20;

type SensorBus = (address: number) => I2cDevice | undefined;

/** What is soldered around the chip. All of it outlives a reset. */
export class Board {
  readonly ledChanges = new Signal<readonly number[]>();
  /** Each time that the outputs are looked at. */
  readonly frames = new Signal<void>();
  /** The devices of parts, at an address on the bus of two of the chip's pins. */
  edgeDevices: (clockPin: number, dataPin: number, address: number) => I2cDevice[] = () => [];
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
    for (const pin of wiring.pulledUp) chip.pins.hold(pin, true);
    this.matrix = new LedMatrix(chip, wiring.matrix);
    this.light = new LightSensor(chip, wiring.matrix);
    const pads = EDGE_PINS.map((name) => {
      const pullUp = LARGE_PINS.some((large) => large === name) ? "touch" : PULL_UPS[name];
      return [name, new Pad(chip, wiring.edge[name], pullUp)];
    });
    this.edge = Object.fromEntries(pads) as Record<EdgePin, Pad>;
    this.problems = new Problems(chip);
    if (chip.model.version === "V2") {
      this.logo = new Pad(chip, V2_PINS.logo, "touch");
      this.microphone = new Microphone(chip);
      this.speaker = new Speaker(chip);
      this.interfaceChip = new InterfaceChip(options.daplink);
      if (options.shield) this.shield = new Shield(chip, this.edge.P14);
    }

    const sensorBus = this.interfaceChip ? this.#v2Sensors(this.interfaceChip) : this.#v1Sensors();
    chip.world.i2cDevice = (clock, address, data) => {
      const sensor = clock === wiring.sensorClock ? sensorBus(address) : undefined;
      return sharingAddress([...(sensor ? [sensor] : []), ...this.edgeDevices(clock, data, address)]);
    };
    chip.world.serialPins = wiring.serial;
    this.#wireAnalog();
    const frame = chip.alarms.addLasting(() => {
      frame.after(FRAME_MS * chip.model.cyclesPerMs);
      this.#look();
    });
    frame.after(FRAME_MS * chip.model.cyclesPerMs);
  }

  setButton(button: "A" | "B", pressed: boolean): void {
    this.edge[BUTTON_PINS[button]].hold(pressed ? false : undefined);
  }

  /** Sets one of the controls that the board has as a part. */
  setControl(name: string, value: number | undefined): void {
    if (name in this.edge) this.edge[name as EdgePin].setInput(value);
    else if (name === "A" || name === "B") this.setButton(name, value === 1);
    else if (name === "logo") this.logo?.setTouched(value === 1);
    else if (name === "temperature") this.chip.world.temperature = value!;
    else if (name === "lightLevel") this.light.level = value!;
    else if (name === "soundLevel") this.microphone?.setLevel(value!);
    else this.motion.acceleration = { ...this.motion.acceleration, [name.slice(-1).toLowerCase()]: value };
  }

  /** The mean level of each pin that is an output, unless the display or the shield is using it. */
  get outputs(): Partial<Record<EdgePin, number>> {
    const taken = [
      ...(this.matrix.isScanning ? DISPLAY_PINS[this.chip.model.version] : []),
      ...(this.shield?.isInUse ? SHIELD_PINS : []),
    ];
    const outputs: Partial<Record<EdgePin, number>> = {};
    for (const name of EDGE_PINS) {
      const { output } = this.edge[name];
      if (output !== undefined && !taken.includes(name)) outputs[name] = output;
    }
    return outputs;
  }

  #look(): void {
    const { matrix } = this;
    if (matrix.look()) this.ledChanges.emit(matrix.picture);
    this.problems.look(matrix.picture);
    this.speaker?.flush();
    this.shield?.flush();
    this.frames.emit();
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
      if (speaker && pin === V2_PINS.speaker) speaker.pulse(cycle, period, duty);
      else pads.get(pin)?.pulse(cycle, period, duty);
    };
    world.onReset = () => {
      for (const pin of [V2_PINS.speaker, ...pads.keys()]) world.onPulses(pin, core.cycles, 0, 0);
      this.problems.reset();
    };
  }
}
