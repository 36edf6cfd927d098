/** Shows the latest lines of `console.log` on the screen. */
namespace scene.consoleOverlay {
  const LEFT = 4;
  const TOP = 9;
  const LINE_HEIGHT = 7;
  const LINES = 16;
  const COLUMNS = 25;
  const TAB_COLUMNS = 8;
  let lines: string[];
  let textColor = 1;
  let listening = false;

  function withoutTabs(line: string): string {
    let result = "";
    for (let index = 0; index < line.length; index++) {
      if (line.charAt(index) !== "\t") result += line.charAt(index);
      else result += "        ".substr(result.length % TAB_COLUMNS);
    }
    return result;
  }

  function add(priority: ConsolePriority, text: string): void {
    if (!lines || !text) return;
    for (const line of text.split("\n").map((line) => withoutTabs(line))) {
      for (let at = 0; at < line.length; at += COLUMNS) lines.push(line.substr(at, COLUMNS));
    }
    while (lines.length > LINES) lines.shift();
  }

  export function isVisible(): boolean {
    return !!lines;
  }

  /** Forgets the lines so far, and makes the overlay visible. */
  export function clear(): void {
    lines = [];
    if (!listening) console.addListener(add);
    listening = true;
  }

  /** Lines are kept only while it is visible. */
  export function setVisible(value: boolean, col?: number): void {
    if (!value) lines = undefined;
    else if (!lines) clear();
    if (col !== undefined) textColor = col;
  }

  /** Call it after drawing the rest of a frame. */
  export function draw(): void {
    if (!lines) return;
    lines.forEach((line, row) =>
      theScreen.print(line, LEFT, TOP + row * LINE_HEIGHT, textColor, bitmaps.font5),
    );
  }
}
