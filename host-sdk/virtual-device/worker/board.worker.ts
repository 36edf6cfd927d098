// The driver runs beside the board, so that a busy page cannot make DAPLink's serial buffer overflow.
import { expose } from "comlink";
import { Microbit } from "makedock/device";
import type { BoardVersion, FlashResult, Progress } from "../../../protocol/data.js";
import { toMakeDockError, type ErrorCode } from "../../../protocol/errors.js";
import { VirtualMicrobit } from "../virtual-microbit.js";
import type { VirtualDeviceEvents } from "./events.js";

/** Firmware ignores a shorter press as a bounce, and a click can be far shorter. */
const SHORTEST_PRESS_MS = 120;

export interface BoardOptions {
  version: BoardVersion;
}

type Messages<Events> = { [Name in keyof Events]: { name: Name; payload: Events[Name] } }[keyof Events];
export type Message = Messages<VirtualDeviceEvents> | { name: "progress"; id: number; payload: Progress };

/** comlink keeps only an error's message. */
export type Outcome<Value> = { value: Value } | { code: ErrorCode; message: string };

const outcomeOf = <Value>(work: Promise<Value>): Promise<Outcome<Value>> =>
  work.then(
    (value) => ({ value }),
    (error: unknown) => {
      const { code, message } = toMakeDockError(error);
      return { code, message };
    },
  );

let virtual: VirtualMicrobit;
let board: Promise<Microbit>;
let tell: (message: Message) => void;
const operations = new Map<number, AbortController>();
const buttonQueues = { A: Promise.resolve(), B: Promise.resolve() };

function operate<Value>(
  id: number,
  work: (board: Microbit, signal: AbortSignal) => Promise<Value>,
): Promise<Outcome<Value>> {
  const controller = new AbortController();
  operations.set(id, controller);
  return outcomeOf(board.then((opened) => work(opened, controller.signal))).finally(() =>
    operations.delete(id),
  );
}

const api = {
  async start(options: BoardOptions, events: MessagePort): Promise<void> {
    tell = (message) => events.postMessage(message);
    virtual = new VirtualMicrobit(options);
    virtual.onLeds((leds) => tell({ name: "leds", payload: leds }));
    board = Microbit.open(virtual.usb);
    (await board).on("serial", (serial) => tell({ name: "serial", payload: serial }));
    (await board).on("status", (status) => tell({ name: "status", payload: status }));
  },
  connect: (id: number): Promise<Outcome<void>> =>
    operate(id, (opened, signal) => opened.connect({ signal })),
  flash: (id: number, hex: string, options: object): Promise<Outcome<FlashResult>> =>
    operate(id, (opened, signal) =>
      opened.flash(hex, {
        ...options,
        signal,
        onProgress: (payload) => tell({ name: "progress", id, payload }),
      }),
    ),
  write: (id: number, text: string): Promise<Outcome<void>> =>
    operate(id, (opened, signal) => opened.write(text, { signal })),
  cancel: (id: number): void => operations.get(id)?.abort(),
  setButton(button: "A" | "B", pressed: boolean): void {
    buttonQueues[button] = buttonQueues[button].then(async () => {
      virtual.setButton(button, pressed);
      const until = virtual.time + SHORTEST_PRESS_MS;
      while (virtual.time < until) await new Promise((resolve) => setTimeout(resolve, 10));
    });
  },
  setAcceleration: (milliG: { x: number; y: number; z: number }): void => virtual.setAcceleration(milliG),
  setTemperature: (celsius: number): void => virtual.setTemperature(celsius),
  reset: (): void => virtual.reset(),
};

export type BoardApi = typeof api;
expose(api);
