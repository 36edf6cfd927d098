// MakeCode's own pictures of its packages are on its servers. Ours are drawn on a micro:bit's display.

/** A colour, and the rows of LEDs. */
const PICTURES = new Map([
  ["audio-recording", ["#015f85", ".###. .###. .###. ..#.. .###."]],
  ["bluetooth", ["#007ef4", "#.##. .##.# ..##. .##.# #.##."]],
  ["datalogger", ["#378273", "....# ..#.# ..### #.### #####"]],
  ["radio", ["#e3008c", ".###. #...# ..#.. ..#.. ..#.."]],
  ["radio-broadcast", ["#e3008c", "#...# #.#.# #.#.# ..#.. .###."]],
  ["servo", ["#03aa74", "##### ..#.. .###. .###. .###."]],
]);
const PUZZLE_PIECE = ["#5b3fe0", "..#.. ####. ##### ####. #.##."];

/** The address of a package's picture on the Extensions page. */
export function packagePicture(name: string): string {
  const [colour, rows = ""] = PICTURES.get(name) ?? PUZZLE_PIECE;
  const leds = [...rows.replaceAll(" ", "")].map(
    (led, at) =>
      `<rect x="${56 + 10 * (at % 5)}" y="${26 + 10 * Math.floor(at / 5)}" width="8" height="8" rx="2" opacity="${led === "#" ? 1 : 0.15}"/>`,
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 160 100" width="320" height="200" fill="#fff"><rect width="160" height="100" fill="${colour}"/>${leds.join("")}</svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
