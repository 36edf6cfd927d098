import { Adc } from "./pins/adc.js";
import { Ecb } from "./system/ecb.js";
import { EventGenerator } from "./system/egu.js";
import type { Peripheral, ChipAccess } from "./peripheral.js";
import { Pwm } from "./pins/pwm.js";
import { RandomGenerator } from "./system/rng.js";
import { RealTimeCounter } from "./timing/rtc.js";
import { Saadc } from "./pins/saadc.js";
import type { SerialLine } from "./buses/serial-line.js";
import { SharedPlace } from "./shared-place.js";
import { Spi, SPI_ENABLED } from "./buses/spi.js";
import { Spim, SPIM_ENABLED } from "./buses/spim.js";
import { Thermometer } from "./system/temp.js";
import { Timer } from "./timing/timer.js";
import { Twi, TWI_ENABLED } from "./buses/twi.js";
import { Twim, TWIM_ENABLED } from "./buses/twim.js";
import { Uart, UART_ENABLED } from "./buses/uart.js";
import { Uarte, UARTE_ENABLED } from "./buses/uarte.js";
import { Unmodelled } from "./unmodelled.js";

/** The nRF52's four PWM peripherals. */
export const PWM_IDS = [28, 33, 34, 45];
const SPIS_ENABLED = 2;
const TWIS_ENABLED = 9;

/** The datasheet's instantiation table, for the peripherals that the chip itself need not hold on to. */
export function instances(chip: ChipAccess, line: SerialLine): Peripheral[] {
  return [
    new Thermometer(chip),
    new RandomGenerator(chip),
    new Ecb(chip),
    ...[8, 9, 10].map((id) => new Timer(chip, id)),
    ...[11, 17].map((id) => new RealTimeCounter(chip, id)),
    ...[3, 4].map((id) => serialBuses(chip, id)),
    ...(chip.model.version === "V1" ? [new Uart(chip, line), new Adc(chip)] : nrf52Only(chip, line)),
  ];
}

function nrf52Only(chip: ChipAccess, line: SerialLine): Peripheral[] {
  const uarts = new Map<number, Peripheral>([
    [UARTE_ENABLED, new Uarte(chip, 2, line)],
    [UART_ENABLED, new Uart(chip, line)],
  ]);
  return [
    new SharedPlace(chip, 2, uarts),
    new Uarte(chip, 40, line),
    new Saadc(chip),
    new RealTimeCounter(chip, 36),
    serialBuses(chip, 35),
    new Spim(chip, 47),
    ...[20, 21, 22, 23, 24, 25].map((id) => new EventGenerator(chip, id)),
    ...[26, 27].map((id) => new Timer(chip, id, 6)),
    ...PWM_IDS.map((id) => new Pwm(chip, id)),
  ];
}

function serialBuses(chip: ChipAccess, id: number): Peripheral {
  const slave = new Unmodelled(chip, id);
  const members = new Map<number, Peripheral>([
    [TWI_ENABLED, new Twi(chip, id)],
    [SPI_ENABLED, new Spi(chip, id)],
    [SPIS_ENABLED, slave],
    [TWIS_ENABLED, slave],
  ]);
  if (chip.model.version === "V2")
    members.set(TWIM_ENABLED, new Twim(chip, id)).set(SPIM_ENABLED, new Spim(chip, id));
  return new SharedPlace(chip, id, members);
}
