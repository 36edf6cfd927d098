namespace texteffects {
  /** Moves one character from its place. */
  export interface TextEffectState {
    xOffset: number;
    yOffset: number;
  }
}

interface Bitmap {
  /** Writes text, from its top left corner. */
  //% helper=imagePrint blockId=bitmapPrint
  //% block="print $text in $this at x $x y $y in color $color=colorindexpicker || and font $font"
  //% blockNamespace=drawing group=Text weight=90 inlineInputMode=inline expandableArgumentMode=toggle
  //% this.shadow=theScreen text.defl=Hello x.defl=0 y.defl=0 color.defl=1 font.shadow=font8_block
  print(
    text: string,
    x: number,
    y: number,
    color?: number,
    font?: bitmaps.Font,
    offsets?: texteffects.TextEffectState[],
  ): void;

  /** Writes text halfway across. */
  //% helper=imagePrintCenter blockId=bitmapPrintCenter
  //% block="print $text centered in $this at y $y in color $color=colorindexpicker || and font $font"
  //% blockNamespace=drawing group=Text weight=89 inlineInputMode=inline expandableArgumentMode=toggle
  //% this.shadow=theScreen text.defl=Hello y.defl=60 color.defl=1 font.shadow=font8_block
  printCenter(text: string, y: number, color?: number, font?: bitmaps.Font): void;

  /** Shows a headline over up to three named numbers. */
  //% helper=imageShowDataView
  showDataView(
    headline: string,
    label1?: string,
    value1?: number,
    label2?: string,
    value2?: number,
    label3?: string,
    value3?: number,
    color?: number,
    backgroundColor?: number,
    offset?: number,
    font?: bitmaps.Font,
  ): void;
}

namespace helpers {
  const LINE_GAP = 2;
  const MARGIN = 2;
  const QUESTION_MARK = 63;

  /** Where a character's columns start in a font whose entries are `size` bytes, or 0 if it has none. */
  function findGlyph(data: Buffer, size: number, code: number): number {
    let low = 0;
    let high = Math.idiv(data.length, size);
    // Most fonts start with all of ASCII.
    let probe = Math.min(code - 32, high - 1);
    while (low < high) {
      const found = data.getNumber(NumberFormat.UInt16LE, probe * size);
      if (found === code) return probe * size + 2;
      if (found < code) low = probe + 1;
      else high = probe;
      probe = (low + high) >> 1;
    }
    return 0;
  }

  function drawGlyph(target: Bitmap, font: bitmaps.Font, code: number, x: number, y: number, c: color): void {
    const scale = font.multiplier || 1;
    const width = Math.idiv(font.charWidth, scale);
    const height = Math.idiv(font.charHeight, scale);
    const stride = (height + 7) >> 3;
    const size = 2 + width * stride;
    const data = font.data;
    const at = findGlyph(data, size, code) || findGlyph(data, size, QUESTION_MARK);
    if (!at) return;
    if (scale === 1) {
      __shapes.stamp(target, data, at, x, y, width, height, c);
      return;
    }
    for (let column = 0; column < width; column++) {
      for (let row = 0; row < height; row++) {
        if (data[at + column * stride + (row >> 3)] & (1 << (row & 7)))
          target.fillRect(x + column * scale, y + row * scale, scale, scale, c);
      }
    }
  }

  export function imagePrint(
    img: Bitmap,
    text: string,
    x: number,
    y: number,
    color?: number,
    font?: bitmaps.Font,
    offsets?: texteffects.TextEffectState[],
  ): void {
    font = font || bitmaps.getFontForText(text);
    const scale = font.multiplier || 1;
    let left = x | 0;
    let top = y | 0;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === 10) {
        left = x | 0;
        top += font.charHeight + LINE_GAP;
      }
      if (code < 32) continue;
      const offset = offsets && offsets[index];
      const across = offset ? offset.xOffset * scale : 0;
      const down = offset ? offset.yOffset * scale : 0;
      drawGlyph(img, font, code, (left + across) | 0, (top + down) | 0, color || 1);
      left += font.charWidth;
    }
  }

  export function imagePrintCenter(
    img: Bitmap,
    text: string,
    y: number,
    color?: number,
    font?: bitmaps.Font,
  ): void {
    font = font || bitmaps.getFontForText(text);
    imagePrint(img, text, Math.idiv(img.width - text.length * font.charWidth, 2), y, color, font);
  }

  /** Shows a headline over up to three named numbers. */
  //% blockId=bitmapShowDataView
  //% block="show data view in $img headline $headline $label1 $value1 $label2 $value2 $label3 $value3||color $color=colorindexpicker background $backgroundColor=colorindexpicker offset $offset font $font"
  //% blockNamespace=drawing group=Text weight=85 inlineInputMode=external expandableArgumentMode=toggle
  //% img.shadow=theScreen headline.defl=Overview font.shadow=font8_block
  //% label1.defl=Temperature value1.defl=22 label2.defl=Light value2.defl=55 label3.defl=Sound value3.defl=50
  //% color.defl=1 backgroundColor.defl=15 offset.defl=0
  export function imageShowDataView(
    img: Bitmap,
    headline: string,
    label1?: string,
    value1?: number,
    label2?: string,
    value2?: number,
    label3?: string,
    value3?: number,
    color?: number,
    backgroundColor?: number,
    offset?: number,
    font?: bitmaps.Font,
  ): void {
    const rowFont = font || bitmaps.font8;
    const rowHeight = rowFont.charHeight + LINE_GAP;
    let top = MARGIN + (offset || 0);
    if (backgroundColor) img.fill(backgroundColor);
    if (headline) {
      imagePrintCenter(img, headline, top, color, bitmaps.font12);
      top += rowHeight + 8;
    }
    const values = [value1, value2, value3];
    [label1, label2, label3].forEach((label, row) => {
      if (!label) return;
      const value = values[row] === undefined ? "" : `${values[row]}`;
      imagePrint(img, label, MARGIN, top, color, rowFont);
      imagePrint(img, value, img.width - MARGIN - value.length * rowFont.charWidth, top, color, rowFont);
      top += rowHeight;
    });
  }
}
