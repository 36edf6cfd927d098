// A project that uses a part's library is offered the part, on the pins that its code names.
import type { ProjectFiles } from "makedock/host";
import { programOf } from "makedock/project";
import { PART_NAMES } from "../../../../host-sdk/board/parts/names.js";
import type { WiredPart } from "../../../../host-sdk/virtual-device/diagram/diagram.js";
import type { PartTypeName } from "../../../../host-sdk/virtual-device/diagram/part-types.js";
import { configOf } from "../../app/catalogue.js";
import { partsIn, partsOn, pinsFor } from "./choices.js";
import { DIAGRAM } from "./diagram-file.js";
import { KINDS, type PartChoice } from "./kinds.js";

/** A part that the program uses and the diagram lacks. */
export interface Offer {
  /** It lacks the pins and attributes that the code does not make plain. */
  choice: PartChoice;
  /** Nothing is left to ask. */
  isPlain: boolean;
  /** In English, for `translated`. */
  name: string;
  /** Tells this offer from others, so that it can be declined. */
  key: string;
}

/** How a program shows that it drives a part. */
interface Sign {
  type: PartTypeName;
  /** The library's repository. With it, the part is offered even before the code calls it. */
  library?: RegExp;
  /** A call that sets the part up. Its named groups are the part's pins and, in lower case, its attributes. */
  call?: RegExp;
}

const PIN = String.raw`\s*(?:\w+\.)?(?:P|pin)(?<NAME>\d+)\s*`;
const pin = (name: string): string => PIN.replace("NAME", name);
const call = (...pieces: string[]): RegExp => new RegExp(pieces.join(""), "g");
const COUNT = String.raw`(?:,\s*(?<pixels>\d+)\s*[,)])?`;

const SIGNS: Sign[] = [
  { type: "maqueen", library: /\/pxt-maqueen(#|$)/ },
  { type: "cutebot", library: /\/pxt-cutebot(#|$)/ },
  {
    type: "wokwi-led-strip",
    library: /\/pxt-neopixel(#|$)/,
    call: call(String.raw`(?:\bneopixel\.create|\bNeoPixel)\(`, pin("DIN"), COUNT),
  },
  {
    type: "wokwi-hc-sr04",
    library: /\/pxt-sonar(#|$)/,
    call: call(String.raw`\bsonar\.ping\(`, pin("TRIG"), ",", pin("ECHO")),
  },
  { type: "wokwi-dht22", call: call(String.raw`\bDHTtype\.DHT22\s*,`, pin("SDA")) },
  {
    type: "dht11",
    library: /\/pxt-dht11_dht22(#|$)/,
    call: call(String.raw`\bDHTtype\.DHT11\s*,`, pin("SDA")),
  },
  { type: "wokwi-lcd1602", library: /\/i2clcd1602(#|$)/, call: /\bLcdInit\(\s*(?<address>39|63)\s*\)/g },
  {
    type: "board-ssd1306",
    library: /\/pxt-oled-ssd1306(#|$)/,
    call: /\bOLED\.init\(|\b(?:from|import) ssd1306/g,
  },
  {
    type: "wokwi-servo",
    call: call(String.raw`\b(?:servoWritePin\(|servo_write_pin\(|servos\.(?=P\d+\.set))`, pin("PWM")),
  },
];

/** One library, or one socket, serves both types of a pair. */
const PAIRS: PartTypeName[][] = [
  ["dht11", "wokwi-dht22"],
  ["wokwi-led-strip", "wokwi-led-ring"],
  ["maqueen", "cutebot"],
];
const isAlike = (one: PartTypeName, other: PartTypeName): boolean =>
  one === other || PAIRS.some((pair) => pair.includes(one) && pair.includes(other));

const COMMENTS = /\/\*[^]*?\*\/|(\/\/|#).*/g;

function codeOf(files: Readonly<ProjectFiles>): string {
  const { language, sources } = programOf(files);
  // MakeCode keeps main.ts in step with the blocks.
  const names = [...sources, ...(language === "blocks" ? ["main.ts"] : [])];
  return names
    .flatMap((name) => (/\.(ts|py)$/.test(name) ? files[name]?.replace(COMMENTS, "") : []))
    .join("\n");
}

function choiceIn(type: PartTypeName, { groups }: RegExpMatchArray): PartChoice {
  const { pixels, address, ...pins } = groups ?? {};
  const wires = Object.entries(pins).map(([name, number]) => [name, `P${number}`] as const);
  return {
    type,
    pins: Object.fromEntries(wires.filter(([, boardPin]) => pinsFor(type).includes(boardPin))),
    attrs: { ...(pixels && { pixels }), ...(address && { i2cAddress: `0x${Number(address).toString(16)}` }) },
  };
}

/** The parts that a project's libraries and code speak of. */
function partsUsedBy(files: Readonly<ProjectFiles>): PartChoice[] {
  const code = codeOf(files);
  const versions = Object.values(configOf(files).dependencies ?? {}).map((version) =>
    String(version).toLowerCase(),
  );
  const called = SIGNS.flatMap(({ type, call }) =>
    call ? Array.from(code.matchAll(call), (match) => choiceIn(type, match)) : [],
  );
  const isCalled = (type: PartTypeName): boolean => called.some((choice) => isAlike(choice.type, type));
  const named = SIGNS.filter(
    ({ type, library }) => versions.some((one) => library?.test(one)) && !isCalled(type),
  );
  return [...named.map(({ type }) => ({ type, pins: {}, attrs: {} })), ...called];
}

function isThere({ type, pins }: PartChoice, parts: readonly WiredPart[]): boolean {
  const wanted = Object.values(pins);
  if (wanted.length > 0) return wanted.some((boardPin) => partsOn(boardPin, parts).length > 0);
  const isOnRobots = type === "wokwi-led-strip" || type === "wokwi-hc-sr04";
  return parts.some((part) => isAlike(part.type, type) || (isOnRobots && isAlike(part.type, "maqueen")));
}

/** What to offer a project, a robot first, since it may be all that is needed. The diagram must be sound. */
export function offersFor(files: Readonly<ProjectFiles>): Offer[] {
  const parts = partsIn(files[DIAGRAM]);
  const offers = partsUsedBy(files).flatMap((choice) => {
    const { type, pins, attrs } = choice;
    const { asks = {}, attrs: usual = {} } = KINDS[type]!;
    const isPlain = Object.keys(asks).every((name) => name in pins) && (!usual.pixels || "pixels" in attrs);
    const key = JSON.stringify([type, pins]);
    return isThere(choice, parts) ? [] : { choice, isPlain, name: PART_NAMES[type]!, key };
  });
  return [...new Map(offers.map((offer) => [offer.key, offer])).values()];
}
