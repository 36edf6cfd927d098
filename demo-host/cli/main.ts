import { dispatch, reportFailure } from "./dispatch.js";
import { errorCode } from "./errors.js";

// A file watcher may be running by the time of a failure.
const fail = (error: unknown): void => process.exit(reportFailure(error, process.argv[2]));

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error) => (errorCode(error) === "EPIPE" ? process.exit() : fail(error)));
dispatch(process.argv.slice(2)).catch(fail);
