/** Prints a bitmap's rows, with a slash between them. */
export const SHOW = `function show(b: Bitmap) {
  const rows: string[] = []
  for (let y = 0; y < b.height; y++) {
    let row = ""
    for (let x = 0; x < b.width; x++) row += ".123456789abcdef".charAt(b.getPixel(x, y))
    rows.push(row)
  }
  serial.writeLine(rows.join("/"))
}
function drawn(b: Bitmap, draw: (b: Bitmap) => void) { draw(b); show(b) }
function literal() { return bmp\`1 2 3
4 5 6\` }
const tiny: bitmaps.Font = { charWidth: 2, charHeight: 2, data: hex\`3f00 0300 4100 0102 e900 0203\` };`;

/** Lines of a program, each with what it prints. */
export const PLAIN_RESULTS = [
  ["show(literal().transposed())", "14/25/36"],
  ["show(literal().rotated(90))", "41/52/63"],
  ["show(literal().rotated(-90))", "36/25/14"],
  ["drawn(literal(), (b) => b.mapRect(5, 0, 2, 2, hex`07070707070707070707070707070707`))", "123/456"],
  ["drawn(literal(), (b) => b.drawBitmap(b, 1, 0))", "112/445"],
  ["drawn(literal(), (b) => b.setPixel(0, 0, 0x17))", "723/456"],
  ["show(literal())", "123/456"],
  ["drawn(bitmaps.create(3, 3), (b) => b.drawBitmap(defaultBitmap, -13, -13))", ".1./11./..."],
  ["show(bmp`\n\n . # T t N n G g R P p O Y W\n\n\tA F`)", ".1234567abcdef/af............"],
  ["drawn(bitmaps.create(2, 2), (b) => b.drawIcon(hex`e1020200 0103`, 0, 0, 9))", "99/.9"],
  ["drawn(bitmaps.ofBuffer(hex`8704010002000000 21000000`), (b) => b.clone().fill(5))", "1/2"],
  ["serial.writeLine(`${bitmaps.ofBuffer(hex`8704ff00ff000000 21000000`)}`)", "null"],
  [
    "serial.writeLine(`${literal().equals(literal())} ${literal().equals(literal().rotated(180))}`)",
    "true false",
  ],
  [
    "serial.writeLine(`${literal().equals(null)} ${bitmaps.width(literal())} ${bitmaps.height(theScreen)}`)",
    "false 3 120",
  ],
  ['drawn(bitmaps.create(6, 2), (b) => b.print("AéZ", 0, 0, 2, tiny))', "2..22./.2222."],
  [
    'drawn(bitmaps.create(4, 4), (b) => b.print("A", 0, 0, 3, bitmaps.scaledFont(tiny, 2)))',
    "33../33../..33/..33",
  ],
  [
    'drawn(bitmaps.create(4, 6), (b) => b.print("A\\nA", 1, 0, 0, tiny, [{ xOffset: 1, yOffset: 0 }]))',
    "..1./...1/..../..../.1../..1.",
  ],
  [
    'drawn(bitmaps.create(7, 5), (b) => b.printCenter("T", 0, 1, bitmaps.font5))',
    "11111../..1..../..1..../..1..../..1....",
  ],
];
