import type { PartTypeName } from "../diagram/part-types.js";
import { buzzer } from "./buzzer.js";
import { cutebot } from "./cutebot.js";
import { dht11, dht22 } from "./dht.js";
import { hcSr04 } from "./hc-sr04.js";
import { lcd1602 } from "./lcd1602.js";
import { led } from "./led.js";
import { maqueen } from "./maqueen.js";
import type { PartMaker } from "./part.js";
import { potentiometer } from "./potentiometer.js";
import { pushbutton } from "./pushbutton.js";
import { resistor } from "./resistor.js";
import { servo } from "./servo.js";
import { ssd1306 } from "./ssd1306.js";
import { ws2812 } from "./ws2812.js";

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
