import { readFileSync } from "node:fs";
import { makecodeFiles } from "../../../scripts/makecode-files.mjs";

/**
 * Runs a program's `binary.js` on MakeCode's own simulator, in Node and without its drawing of the board.
 * `until(text)` waits for serial output, and rejects if the program fails first.
 */
export function simulate(code) {
  const files = makecodeFiles();
  const scripts = ["pxtsim.js", "sim.js"].map((name) => readFileSync(files[name], "utf8")).join("\n;");
  const window = { addEventListener() {}, location: { href: "", hash: "", search: "" } };
  const quiet = { log() {}, debug() {}, info() {}, warn() {}, error() {} };
  const pxsim = new Function("window", "navigator", "console", `${scripts}\n;return pxsim;`)(
    window,
    { userAgent: "" },
    quiet,
  );
  const runtime = new pxsim.Runtime({ type: "run", id: "test", code });
  const { board } = runtime;
  board.updateView = () => {};
  board.hardwareVersion = 2;

  let failure;
  const waiting = new Set();
  const wake = () => waiting.forEach((check) => check());
  const simulation = {
    serial: "",
    /** What the program sent with `control.simmessages`, as text. */
    packets: [],
    send: (channel, text) =>
      board.receiveMessage({ type: "messagepacket", channel, data: new TextEncoder().encode(text) }),
    until: (condition) =>
      new Promise((resolve, reject) => {
        const isMet = typeof condition === "string" ? () => simulation.serial.includes(condition) : condition;
        const check = () => {
          if (isMet()) resolve(simulation.serial);
          else if (failure) reject(new Error(`${failure}\n${simulation.serial.slice(-500)}`));
          else return;
          waiting.delete(check);
        };
        waiting.add(check);
        check();
      }),
    stop: () => runtime.kill(),
  };
  board.writeSerial = (text) => {
    simulation.serial += text;
    wake();
  };
  pxsim.Runtime.messagePosted = ({ type, data }) => {
    if (type === "messagepacket") simulation.packets.push(new TextDecoder().decode(data));
    wake();
  };
  runtime.errorHandler = (error) => {
    failure = error?.message ?? String(error);
    wake();
  };
  runtime.run(() => {});
  return simulation;
}
