export { testEditor, type RecordedFlash, type TestEditor, type TestEditorOptions } from "./test-editor.js";
