import { beforeEach } from "vitest";
import { skipWith } from "../skipping.js";

beforeEach(({ skip, task }) =>
  skipWith((reason) => {
    console.warn(`Skipped "${task.name}": ${reason}`);
    skip(reason);
  }),
);
