import { english } from "../../../protocol/support/localize/english.js";

/** What each type of part is called, in the order in which to offer them. Show it through `translated`. */
export const PART_NAMES: Readonly<Record<string, string>> = {
  "wokwi-led": english("LED"),
  "wokwi-pushbutton": english("Button", {
    desc: "A push button that is wired to the board",
    id: "part-button",
  }),
  "wokwi-potentiometer": english("Potentiometer"),
  "wokwi-servo": english("Servo"),
  "wokwi-buzzer": english("Buzzer"),
  "wokwi-led-strip": english("NeoPixel strip"),
  "wokwi-led-ring": english("NeoPixel ring"),
  "wokwi-hc-sr04": english("Sonar (HC-SR04)"),
  dht11: english("Thermometer (DHT11)"),
  "wokwi-dht22": english("Thermometer (DHT22)"),
  "wokwi-lcd1602": english("Text display (LCD1602)"),
  "board-ssd1306": english("OLED display (SSD1306)"),
  maqueen: english("Maqueen robot"),
  cutebot: english("Cutebot robot"),
};
