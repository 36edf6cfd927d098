import { RawRepl } from "../raw-repl.js";
import { sendChanges } from "../send-files.js";

/** The prompt of a connected board. `run` does what the Run button does, and gives what it would ask about. */
export function promptOf(board) {
  let sent = 0;
  const repl = new RawRepl((text) => {
    sent += text.length;
    return board.write(text);
  });
  board.on("serial", (text) => repl.receive(text));
  async function run(files, record) {
    let asked;
    const options = { confirm: async (atRisk) => void (asked = atRisk), advance: async () => {} };
    await repl.converse((execute) => sendChanges(execute, files, record, options), { afresh: true });
    await board.write("\x04");
    return asked;
  }
  return { repl, run, sent: () => sent };
}
