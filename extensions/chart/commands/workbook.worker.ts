import { expose } from "comlink";
import { readWorkbook } from "../model/files/workbook.js";

const api = { readWorkbook };

export type WorkbookWorker = typeof api;
expose(api);
