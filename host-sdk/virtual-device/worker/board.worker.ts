// The driver runs beside the board, so that a busy page cannot make DAPLink's serial buffer overflow.
import { expose } from "comlink";
import { Microbit } from "makedock/device";
import type { BoardVersion, FlashResult, Progress } from "../../../protocol/data.js";
import { toMakeDockError, type ErrorCode } from "../../../protocol/errors.js";
import { Queue } from "../../../protocol/support/queue.js";
import { sleep } from "../../../protocol/support/waiting.js";
import type { FlashOptions } from "../../host/contracts.js";
import { BOARD_ID, BOARD_TYPE } from "../diagram/part-types.js";
import type { LargePin } from "../diagram/edge-pins.js";
import type { ShieldButton, VirtualInputs } from "../virtual-inputs.js";
import { VirtualMicrobit } from "../virtual-microbit.js";
import { VirtualRadio, type Station, type Transmission } from "../virtual-radio.js";
import { awaitingOutput } from "./awaiting-output.js";
import { forwardOutputs, type EventMessage } from "./outputs.js";
import { Pace } from "./pace.js";

/** Firmware ignores a shorter press as a bounce, and a click can be far shorter. */
const SHORTEST_PRESS_MS = 120;
/** The controls that are pressed. */
const BUTTONS = ["A", "B", "logo", "pressed"];

/** Which board the worker is to run. */
export interface BoardOptions {
  version: BoardVersion;
  shield: boolean;
  /** Given to a board that shares a radio. */
  serialNumber?: number;
  seed?: number;
}

/** What the page does with the board's outputs. */
export interface Audience {
  /** Someone may see it now. */
  watches: boolean;
  /** For its sound. */
  listens: boolean;
  /** It has a listener for any output. */
  follows: boolean;
}

/** What the worker tells the page without being asked. */
export type Message =
  | EventMessage
  | { name: "rewired"; payload: undefined }
  | { name: "transmission"; payload: Transmission }
  | { name: "progress"; id: number; payload: Progress };

/** comlink keeps only an error's message. */
export type Outcome<Value> = { value: Value } | { code: ErrorCode; message: string };

/** The inputs that take effect at once. */
export type Setting = Exclude<keyof VirtualInputs, "setButton" | "setTouch">;

let virtual: VirtualMicrobit;
let pace: Pace | undefined;
let board: Promise<Microbit>;
let tell: (message: Message) => void;
let hear: ((transmission: Transmission) => void) | undefined;
let isFollowed = false;
/** The program keeps something in its flash. */
let stores = false;
let stopSound: (() => void) | undefined;
const operations = new Map<number, AbortController>();
/** By button: presses and releases wait for the one before. */
const presses = new Map<string, Queue>();
const pluggings = new Queue();

/** Stands for the radio in the page. */
class PageRadio extends VirtualRadio {
  constructor(private readonly serialNumber: number) {
    super();
  }

  override join(receive: (transmission: Transmission) => void): Station {
    hear = receive;
    const send = (payload: Transmission): void => tell({ name: "transmission", payload });
    return { serialNumber: this.serialNumber, send, leave() {} };
  }
}

async function operate<Value>(
  id: number,
  work: (board: Microbit, signal: AbortSignal) => Promise<Value>,
): Promise<Outcome<Value>> {
  const controller = new AbortController();
  operations.set(id, controller);
  try {
    await pluggings.drained;
    return { value: await work(await board, controller.signal) };
  } catch (error) {
    const { code, message } = toMakeDockError(error);
    return { code, message };
  } finally {
    operations.delete(id);
  }
}

function press(button: string, change: () => void): void {
  if (!presses.has(button)) presses.set(button, new Queue());
  void presses.get(button)!.run(async () => {
    change();
    const until = virtual.time + SHORTEST_PRESS_MS;
    while (virtual.time < until) await sleep(10);
  });
}

const api = {
  async start({ version, shield, serialNumber, seed }: BoardOptions, events: MessagePort): Promise<void> {
    tell = (message) => {
      if (message.name === "sound" || message.name === "transmission") pace?.noteHeard();
      else pace?.noteShown();
      stores ||= message.name === "stored";
      events.postMessage(message);
    };
    const radio = serialNumber === undefined ? undefined : new PageRadio(serialNumber);
    virtual = new VirtualMicrobit({ version, shield, radio, seed });
    pace = new Pace(virtual, {
      isBusy: () => operations.size > 0,
      // A part's state can be read without a listener.
      isNeeded: () => isFollowed || Boolean(radio) || virtual.parts.length > 0 || stores || virtual.mayLog,
    });
    const noteFlashing = forwardOutputs(virtual, tell);
    board = Microbit.open(virtual.usb);
    const opened = await board;
    opened.whenWorthPolling = awaitingOutput(virtual);
    opened.on("serial", (payload) => tell({ name: "serial", payload }));
    opened.on("status", (payload) => {
      if (payload.state === "flashing") stores = false;
      noteFlashing(payload.state === "flashing");
      tell({ name: "status", payload });
    });
  },
  connect: (id: number): Promise<Outcome<void>> =>
    operate(id, (opened, signal) => opened.connect({ signal })),
  flash: (id: number, hex: string, options: FlashOptions): Promise<Outcome<FlashResult>> =>
    operate(id, (opened, signal) =>
      opened.flash(hex, {
        ...options,
        signal,
        onProgress: (payload) => tell({ name: "progress", id, payload }),
      }),
    ),
  write: (id: number, text: string): Promise<Outcome<void>> =>
    operate(id, (opened, signal) => opened.write(text, { signal })),
  holdsMicroPython: (id: number): Promise<Outcome<boolean>> =>
    operate(id, (opened) => opened.holdsMicroPython()),
  readDataLog: (): Outcome<Uint8Array> => ({ value: virtual.dataLog }),
  cancel: (id: number): void => operations.get(id)?.abort(),

  /** Operations that are under way end first, and later ones wait. */
  setPlugged(plugged: boolean): void {
    void pluggings.run(async () => {
      const opened = await board;
      await opened.close();
      virtual.unplug();
      if (plugged) virtual.plugIn();
      if (plugged) await opened.connect();
    });
  },
  set(name: Setting, values: unknown[]): void {
    Reflect.apply(virtual[name], virtual, values);
  },
  setButton: (button: "A" | "B", pressed: boolean): void =>
    press(button, () => virtual.setButton(button, pressed)),
  setTouch: (pad: LargePin | "logo", touched: boolean): void =>
    press(pad, () => virtual.setTouch(pad, touched)),
  setShieldButton: (button: ShieldButton, pressed: boolean): void =>
    press(button, () => virtual.shield.setButton(button, pressed)),
  /** `diagram` is JSON that the page has checked. States sent after "rewired" are those of its parts. */
  setDiagram(diagram: string | undefined): void {
    virtual.setDiagram(diagram);
    tell({ name: "rewired", payload: undefined });
  },
  setControl(id: string, control: string, value: number | undefined): void {
    const part = virtual.part(id);
    // A part may be gone by the time that its button's turn comes. The board is always there.
    const set = (): void => {
      if (part.type === BOARD_TYPE) virtual.part(BOARD_ID).set(control, value);
      else if (virtual.parts.includes(part)) part.set(control, value);
    };
    if (!BUTTONS.includes(control)) set();
    else press(part.type === BOARD_TYPE ? control : `${id}:${control}`, set);
  },
  hear: (transmission: Transmission): void => hear?.(transmission),
  /** Sound is only worked out while the page listens. */
  setAudience({ watches, listens, follows }: Audience): void {
    isFollowed = follows;
    pace!.isWatched = watches;
    stopSound?.();
    if (listens) stopSound = virtual.on("sound", (payload) => tell({ name: "sound", payload }));
  },
};

/** What the board's worker offers. */
export type BoardApi = typeof api;
// Before comlink's own listener, so that each call finds the board up to date.
addEventListener("message", () => pace?.wake());
expose(api);
