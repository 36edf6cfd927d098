interface Bitmap {
  //% helper=imagePrint
  print(text: string, x: number, y: number, color?: number, font?: bitmaps.Font): void;

  //% helper=imagePrintCenter
  printCenter(text: string, y: number, color?: number, font?: bitmaps.Font): void;
}

namespace helpers {
  export function imagePrint(
    target: Bitmap,
    text: string,
    x: number,
    y: number,
    color?: number,
    font?: bitmaps.Font,
  ) {
    font = font || bitmaps.font8;
    let left = x;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === 10) {
        left = x;
        y += font.charHeight + 2;
        continue;
      }
      const glyph = (code >= 32 && code < 127 ? code : "?".charCodeAt(0)) - 32;
      for (let row = 0; row < font.charHeight; row++) {
        const bits = font.data[glyph * font.charHeight + row];
        for (let column = 0; column < 5; column++) {
          if (bits & (16 >> column)) target.setPixel(left + column, y + row, color || 1);
        }
      }
      left += font.charWidth;
    }
  }

  export function imagePrintCenter(
    target: Bitmap,
    text: string,
    y: number,
    color?: number,
    font?: bitmaps.Font,
  ) {
    const width = text.length * (font || bitmaps.font8).charWidth;
    imagePrint(target, text, (target.width - width) >> 1, y, color, font);
  }
}

/** A bitmap written as text, with a character for each pixel. */
//% shim=@f4 helper=bitmaps::ofBuffer
//% groups=["0.","1#","2T","3t","4N","5n","6G","7g","8","9","aAR","bBP","cCp","dDO","eEY","fFW"]
function bmp(lits: {}, ...args: number[]): Bitmap {
  return null;
}
