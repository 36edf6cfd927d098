import type { PartTypeName } from "../diagram/part-types.js";
import { buzzer } from "./buzzer.js";
import { lcd1602 } from "./displays/lcd1602.js";
import { ssd1306 } from "./displays/ssd1306.js";
import { ws2812 } from "./displays/ws2812.js";
import { led } from "./led.js";
import type { PartMaker } from "./part.js";
import { resistor } from "./resistor.js";
import { cutebot } from "./robots/cutebot.js";
import { maqueen } from "./robots/maqueen.js";
import { dht11, dht22 } from "./sensors/dht.js";
import { hcSr04 } from "./sensors/hc-sr04.js";
import { potentiometer } from "./sensors/potentiometer.js";
import { pushbutton } from "./sensors/pushbutton.js";
import { servo } from "./servo.js";

/** What makes each type of part. */
export const MAKERS: Record<PartTypeName, PartMaker> = {
  "wokwi-led": led,
  "wokwi-pushbutton": pushbutton,
  "wokwi-potentiometer": potentiometer,
  "wokwi-resistor": resistor,
  "wokwi-servo": servo,
  "wokwi-buzzer": buzzer,
  "wokwi-led-strip": ws2812,
  "wokwi-led-ring": ws2812,
  "wokwi-hc-sr04": hcSr04,
  "wokwi-dht22": dht22,
  dht11,
  "wokwi-lcd1602": lcd1602,
  "board-ssd1306": ssd1306,
  maqueen,
  cutebot,
};
