import { RawRepl } from "../raw-repl.js";
import { sendChanges } from "../send-files.js";

/**
 * The prompt of a connected board on the virtual clock, where `pollMs` pass between two of the driver's polls.
 * `run` does what the Run button does, and gives what it would ask about.
 */
export function promptOf({ board, virtual }, pollMs = 30) {
  let [sent, commands] = [0, 0];
  const repl = new RawRepl((text) => {
    sent += text.length;
    commands += text.endsWith("\n\x04");
    return board.write(text);
  });
  board.on("serial", (text) => repl.receive(text));

  async function whileTimePasses(promise) {
    let seen = virtual.transfers;
    const timer = setInterval(() => {
      if (virtual.transfers !== seen) virtual.advance(pollMs);
      seen = virtual.transfers;
    });
    return promise.finally(() => clearInterval(timer));
  }

  const converse = (work, options) => whileTimePasses(repl.converse(work, options));

  async function run(files, record) {
    let asked;
    const options = { confirm: async (atRisk) => void (asked = atRisk), advance: async () => {} };
    await converse((execute) => sendChanges(execute, files, record, options), { afresh: true });
    await board.write("\x04");
    return asked;
  }
  return { converse, run, whileTimePasses, sent: () => sent, commands: () => commands };
}
