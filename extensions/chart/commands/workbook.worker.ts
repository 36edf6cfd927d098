import { expose } from "comlink";
import { readWorkbook } from "../model/files/workbook.js";

const api = { readWorkbook };

/** What the worker that reads workbooks offers. */
export type WorkbookWorker = typeof api;
expose(api);
