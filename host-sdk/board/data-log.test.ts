import { expect, test } from "vitest";
import { DataLogs } from "./data-log.js";

function fileWith(text) {
  const file = Buffer.alloc(0x4000, 0xff);
  file.write("UBIT_LOG_FS_V_002\n0x0001EFFC\x000x00002000\0", 0x800);
  file.set(Buffer.from(text), 0x2000);
  return file;
}

async function logsAfter(...steps) {
  const logs = new DataLogs();
  for (const step of steps) {
    if (step === "flash") logs.noteFlash();
    else await logs.update(typeof step === "string" ? fileWith(step) : step);
  }
  return logs.all.map(({ text }) => text);
}

test("storage that is blank, wiped or without rows is no log", async () => {
  expect(await logsAfter(Buffer.alloc(0x4000, 0xff), Buffer.alloc(0x4000), "")).toEqual([]);
});

test("a MakeCode program's degree sign is kept", async () => {
  expect(await logsAfter(fileWith(Buffer.from("t (°C)\n1\n", "latin1")))).toEqual(["t (°C)\n1\n"]);
});

test("a log grows, and its own program may start it anew", async () => {
  expect(await logsAfter("flash", "x\n1\n", "x\n1\n2\n")).toEqual(["x\n1\n2\n"]);
  expect(await logsAfter("flash", "x\n1\n", "", "y\n5\n")).toEqual(["y\n5\n"]);
});

test("a log outlives the flash that wipes it, and the next program's log", async () => {
  const steps = ["x\n1\n2\n", "flash", Buffer.alloc(0x4000), "x\n1\n", "x\n1\n3\n"];
  expect(await logsAfter(...steps)).toEqual(["x\n1\n2\n", "x\n1\n3\n"]);
});

test("a flash that leaves the log on the board does not make it two", async () => {
  expect(await logsAfter("x\n1\n", "flash", "x\n1\n2\n")).toEqual(["x\n1\n2\n"]);
});

test("a saved log is unsaved again only once it has changed", async () => {
  const logs = new DataLogs();
  await logs.update(fileWith("x\n1\n"));
  logs.all[0].isSaved = true;
  await logs.update(fileWith("x\n1\n"));
  expect(logs.hasUnsaved).toBe(false);
  await logs.update(fileWith("x\n1\n2\n"));
  expect(logs.hasUnsaved).toBe(true);
});
