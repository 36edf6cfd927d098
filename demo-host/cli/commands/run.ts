import { dirname } from "node:path";
import { describeTime } from "../../../host-sdk/testing/board/program-run.js";
import { parseFile, readBytes, writeFile } from "../files.js";
import { readOptions, type RunOptions } from "../run/options.js";
import { Player, type Stop } from "../run/play.js";
import { Runner, type Ending } from "../run/runner.js";
import type { Scenario } from "../run/scenario.js";
import { cameraOn, toPng } from "../run/screenshot.js";
import { SerialPrinter } from "../run/serial-printer.js";
import { findBeside, startProgram } from "../run/start.js";

/** What `makedock run --help` prints. */
export const help = `Usage: makedock run DIR|HEX [options]

Runs a program on a virtual micro:bit, as fast as it goes, and prints its serial output. A folder is built
first, as by makedock build. The program's diagram.json attaches parts. Every run is the same.

Exits 1 if the program panics, crashes, raises a Python exception that nothing catches, or uses hardware
that the virtual board lacks, and if a step fails or the fail text comes. Exits 42 if a wait times out.

Options:
  --board V1|V2        Default: V2, unless the program is not for it.
  --ms N               How long to run, in the board's own milliseconds. Default: 5000, or 30000 with
                       --scenario or --expect-text.
  --timeout N          The same, but reaching it always exits 42. With 0 there is no limit.
  --scenario YAML      Play the steps of a Wokwi scenario, and exit 0 after the last.
  --expect-text TEXT   Exit 0 once the program prints a line that holds TEXT.
  --fail-text TEXT     Exit 1 once it prints a line that holds TEXT.
  --diagram-file JSON  Take the parts from this Wokwi diagram. Like YAML, it is looked for in DIR first.
  --interactive        Send standard input to the program, and run in real time until the input ends.
  --shield             Plug the V2 into a display shield.
  --screenshot PNG     Save the shield's screen at the end, or the LEDs if the program has not used the
                       screen. On a V2 without a diagram it implies --shield.

For a folder, --libraries, --online, --service and --firmware are as in makedock build --help.`;

/** Wokwi's exit code for a time-out. */
const TIMED_OUT = 42;

/** Runs a project or a hex on a virtual board, prints its serial output, and tests it if asked to. */
export async function run(args: string[]): Promise<void> {
  const options = readOptions(args);
  const scenarioPath = options.scenario && findBeside(options.path, options.scenario);
  const scenario = scenarioPath ? await loadScenario(scenarioPath) : undefined;
  const output = new SerialPrinter();
  const program = await startProgram(options, (byte) => output.add(byte));
  const camera = cameraOn(program.board);
  const runner = new Runner(program, output, options);

  const stop = scenario && (await new Player(runner, camera, dirname(scenarioPath!)).play(scenario.steps));
  const ending = scenario ? stop?.ending : await runner.until(() => false);
  runner.close();
  if (options.screenshot) await writeFile(options.screenshot, toPng(camera()));

  // Finding the cause lets the board run on, and what it prints then is not the program's.
  const time = describeTime(program.time);
  const lastOutput = program.transcript.describeEnd();
  const failure = program.end();
  const isTimeout = ending === "limit" && runner.isWaiting;
  const complaint = describeEnding(ending, isTimeout, time, options);
  const failedStep = stop && ending !== "expect-text" && ending !== "quit" ? stop : undefined;
  if (!failure && !complaint && !failedStep) return;

  const subject = failedStep ? `${scenarioPath}: ${describeStep(failedStep, time)}` : `${options.path}:`;
  // The program's own failure is the cause of a time-out, and not the other way round.
  const causes = failure && isTimeout ? [failure] : [complaint, failure];
  const message = [subject, failedStep?.message, ...causes].filter(Boolean).join(" ");
  console.error(`makedock: ${message}${failedStep || complaint ? `\n${lastOutput}` : ""}`);
  process.exitCode = isTimeout && !failure ? TIMED_OUT : 1;
}

async function loadScenario(path: string): Promise<Scenario> {
  const { LARGEST_SCENARIO, readScenario } = await import("../run/scenario.js");
  return parseFile(path, readScenario, (file) => readBytes(file, LARGEST_SCENARIO));
}

function describeStep({ step: { line, number, name, command } }: Stop, time: string): string {
  return `line ${line}, step ${number} (${name ? `"${name}", ` : ""}${command}) failed at ${time}.`;
}

function describeEnding(
  ending: Ending | undefined,
  isTimeout: boolean,
  time: string,
  { expectText, failText, scenario }: RunOptions,
): string | undefined {
  if (ending === "fail-text")
    return `The board printed the fail text ${JSON.stringify(failText)} at ${time}.`;
  if (!isTimeout) return undefined;
  const missing = expectText && !scenario ? ` No whole line held ${JSON.stringify(expectText)}.` : "";
  return `The run timed out after ${time}.${missing}`;
}
