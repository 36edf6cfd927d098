import { startWorker } from "../../protocol/support/page/trusted-types.js";

const SOURCE = "onmessage = ({ data }) => setTimeout(() => postMessage(0), data);";

/** A timer for a hidden tab, whose own fire only once a second. A worker's are not slowed. One wait at a time. */
export class WorkerTimer {
  /** False once the worker has failed to start, as under a Content Security Policy without `worker-src blob:`. */
  works = true;
  #worker?: Worker;

  wait(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const fail = (): void => {
        this.works = false;
        resolve();
      };
      try {
        const worker = (this.#worker ??= start());
        worker.onmessage = () => resolve();
        worker.onerror = fail;
        worker.postMessage(milliseconds);
      } catch {
        fail();
      }
    });
  }

  close(): void {
    this.#worker?.terminate();
  }
}

function start(): Worker {
  const url = URL.createObjectURL(new Blob([SOURCE], { type: "text/javascript" }));
  try {
    return startWorker(url, { name: "micro:bit serial timer" });
  } finally {
    URL.revokeObjectURL(url);
  }
}
