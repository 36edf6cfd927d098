export { testEditor, type RecordedFlash, type TestEditor, type TestEditorOptions } from "./test-editor.js";
export { testBoard } from "./board-for-test.js";
export type { TestBoard, TestBoardOptions } from "./board/test-board.js";
