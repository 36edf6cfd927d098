import { english, str } from "../../../protocol/support/localize/english.js";
import { GREETINGS, LOGGER, ROWS_AT_A_START } from "./programs.js";
import type { Trial, TrialOptions } from "./trial.js";

/** A V2 has the page written again that tells its runtime of a new flash. */
const PAGES_FOR_NO_CHANGE = { V1: 0, V2: 1 };
const MOST_PAGES_FOR_AN_EDIT = 10;
const TIME_FOR_A_HAND = 60_000;

/** One step of the board check. */
export interface Step {
  title: string;
  /** The later steps make no sense without it. */
  isEssential?: boolean;
  /** Gives the reason, if it cannot be run. */
  skips?(options: TrialOptions): string | false | undefined;
  run(trial: Trial): Promise<unknown>;
}

async function greets(trial: Trial, program: keyof typeof GREETINGS): Promise<void> {
  const output = await trial.printed(GREETINGS[program]);
  if (!output.startsWith(GREETINGS[program]))
    throw new Error(
      english(str`Other output came before the program's first line: ${JSON.stringify(output)}.`),
    );
}

async function flashAndGreet(
  trial: Trial,
  program: keyof typeof GREETINGS,
  mostPages = Infinity,
): Promise<void> {
  const { pagesWritten } = await trial.flash(trial.hexOf(program));
  await greets(trial, program);
  if (pagesWritten > mostPages)
    throw new Error(english(str`No more than ${mostPages} pages should have been written.`));
}

/** Whether the flash ended with one of these codes. Any other failure is passed on. */
function endsWith(codes: string[], flash: Promise<unknown>): Promise<boolean> {
  return flash.then(
    () => false,
    (error: Error & { code?: string }) => codes.includes(error.code ?? "") || Promise.reject(error),
  );
}

async function unplugAndMend(trial: Trial): Promise<void> {
  const { device } = trial.options;
  const isPlugged = (): boolean => device.status.state !== "disconnected";
  trial.ask(english("Unplug the board now, while it is being flashed."));
  const deadline = performance.now() + TIME_FOR_A_HAND;
  for (let round = 0; isPlugged(); round++) {
    if (performance.now() > deadline)
      throw new Error(english("The board was not unplugged within a minute."));
    await endsWith(
      ["disconnected", "timeout"],
      trial.flash(trial.hexOf(round % 2 ? "first" : "otherRuntime")),
    );
  }
  trial.ask(english("Plug the board in again."));
  if (!(await trial.waitFor(() => device.status.state === "connected", TIME_FOR_A_HAND)))
    throw new Error(english("The board did not connect again by itself within a minute."));
  trial.ask("");
  await flashAndGreet(trial, "first");
}

async function logAndReadBack(trial: Trial): Promise<void> {
  const hasRows = (count: number): Promise<string> =>
    trial.printed(`The log has ${count} rows, and ${count} are right.`);
  await trial.flash(await trial.buildOne(LOGGER));
  await hasRows(ROWS_AT_A_START);
  await trial.write("\n");
  await hasRows(2 * ROWS_AT_A_START);
  if (!trial.options.device.status.virtual)
    trial.notes.push(
      english(str`Open MY_DATA.HTM on the MICROBIT drive. It should show ${2 * ROWS_AT_A_START} rows.`),
    );
}

/** The steps of the board check, in order. */
export const STEPS: Step[] = [
  {
    title: english("Connect"),
    isEssential: true,
    run: ({ options, signal }) => options.device.connect({ signal }),
  },
  { title: english("Build the test programs"), isEssential: true, run: (trial) => trial.build() },
  {
    title: english("Flash a program, and read its first line"),
    run: (trial) => flashAndGreet(trial, "first"),
  },
  {
    title: english("Flash it again, unchanged"),
    run: (trial) => flashAndGreet(trial, "first", PAGES_FOR_NO_CHANGE[trial.version ?? "V2"]),
  },
  {
    title: english("Change one line"),
    run: (trial) => flashAndGreet(trial, "edited", MOST_PAGES_FOR_AN_EDIT),
  },
  {
    title: english("Write to the board just after a flash"),
    async run(trial: Trial): Promise<void> {
      await trial.flash(trial.hexOf("first"));
      await trial.write("ping\n");
      await trial.printed("got ping");
    },
  },
  {
    title: english("Cancel a flash, and mend the board"),
    async run(trial: Trial): Promise<void> {
      if (!(await endsWith(["cancelled"], trial.flash(trial.hexOf("otherRuntime"), 0.2))))
        throw new Error(english("The flash could not be cancelled."));
      await flashAndGreet(trial, "first");
    },
  },
  {
    title: english("Switch to MicroPython, and back"),
    skips: ({ microPython }) => microPython === undefined && english("No hex of MicroPython was chosen."),
    async run(trial: Trial): Promise<void> {
      await trial.flash(await trial.options.microPython!());
      // Ctrl-C ends any main.py that the hex holds.
      await trial.write("\x03");
      await trial.printed(">>> ");
      await trial.write("print(6 * 7 * 1001)\r");
      await trial.printed("42042");
      await flashAndGreet(trial, "first");
    },
  },
  {
    title: english("Unplug during a flash, and mend the board"),
    skips: ({ device }) => device.status.virtual && english("A virtual board has no cable."),
    run: unplugAndMend,
  },
  // It is the last, since another flash would wipe the log.
  {
    title: english("Log data, and read it back after a reset"),
    skips: ({ device }) => device.status.version === "V1" && english("A V1 has no data log."),
    run: logAndReadBack,
  },
];
