/** A bitmap written as text, with a character for each pixel and a line for each row. */
//% helper=bitmapOfText blockIdentity=bitmaps._bitmap pyConvertToTaggedTemplate
function bmp(lits: {}, ...args: number[]): Bitmap {
  return null;
}

/** MakeDock's compiler packs a literal of any size worth packing, and puts this call in its place. */
function __bmp(packed: Buffer): Bitmap {
  return bitmaps.ofBuffer(packed);
}

// Without C++, MakeCode hands a literal over as text.
namespace helpers {
  /** Each character that a literal may hold, over the colour that it stands for. */
  const CHARACTERS = ".0#1T2t3N4n5G6g789aARbBPcCpdDOeEYfFW";
  const COLORS = "001122334455667789aaabbbcccdddeeefff";
  /** Reading a literal is slow, and one in a loop is met again and again. */
  const KEPT_BYTES = 20000;
  let keptTexts: string[];
  let keptBitmaps: Bitmap[];

  function parseLiteral(text: string): Bitmap {
    const colors = Buffer.create(128);
    colors.fill(0xff);
    for (let index = 0; index < CHARACTERS.length; index++)
      colors[CHARACTERS.charCodeAt(index)] = parseInt(COLORS.charAt(index), 16);

    // The first reading measures, and the second draws.
    let result: Bitmap = null;
    for (let reading = 0; reading < 2; reading++) {
      let width = 0;
      let x = 0;
      let y = 0;
      for (let index = 0; index < text.length; index++) {
        const code = text.charCodeAt(index);
        if (code === 10 && x > 0) {
          x = 0;
          y++;
        }
        if (code <= 32) continue;
        if (code > 127 || colors[code] > 15)
          control.fail(`"${text.charAt(index)}" in row ${y + 1} of a bmp picture is not a colour.`);
        if (result) result.setPixel(x, y, colors[code]);
        if (++x > width) width = x;
      }
      result = result || bitmaps.create(width, x > 0 ? y + 1 : y);
    }
    return result;
  }

  export function bitmapOfText(text: string): Bitmap {
    keptTexts = keptTexts || [];
    keptBitmaps = keptBitmaps || [];
    const index = keptTexts.indexOf(text);
    if (index >= 0) return keptBitmaps[index].clone();
    const result = parseLiteral(text);
    keptTexts.push(text);
    keptBitmaps.push(result);
    while (keptBitmaps.reduce((bytes, bitmap) => bytes + bitmap._data.length, 0) > KEPT_BYTES) {
      keptTexts.shift();
      keptBitmaps.shift();
    }
    return result.clone();
  }
}
