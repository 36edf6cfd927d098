/** The buttons of the display shield. */
//% block="Controller" color="#d54322" icon="\uf11b" weight=5 blockGap=8
namespace controller {}

/** Pictures and text on the display shield. */
//% block="Drawing" color="#007090" icon="\uf03e" weight=4
//% groups='["Drawing", "Create", "Transformations", "Compare", "Text"]'
namespace drawing {}

namespace bitmaps {
  /** How many pixels a bitmap is across. */
  //% blockId=bitmap_width block="$bitmap width"
  //% blockNamespace=drawing group=Create weight=30 bitmap.shadow=variables_get bitmap.defl=bitmap
  export function width(bitmap: Bitmap): number {
    return bitmap.width;
  }

  /** How many pixels a bitmap is from top to bottom. */
  //% blockId=bitmap_height block="$bitmap height"
  //% blockNamespace=drawing group=Create weight=29 bitmap.shadow=variables_get bitmap.defl=bitmap
  export function height(bitmap: Bitmap): number {
    return bitmap.height;
  }

  /** A new bitmap, all transparent. */
  //% blockId=bitmapCreate block="create bitmap width $width height $height" blockAliasFor="bitmaps.create"
  //% blockNamespace=drawing group=Create weight=78 width.defl=16 height.defl=16
  export function _create(width: number, height: number): Bitmap {
    return create(width, height);
  }

  /** A picture that you draw, kept in a variable. */
  //% blockId=bitmap_assign block="$bitmap" shim=TD_ID blockSetVariable=bitmap
  //% blockNamespace=drawing group=Create weight=90 bitmap.fieldEditor=sprite
  //% bitmap.fieldOptions.taggedTemplate=bmp bitmap.fieldOptions.decompileArgumentAsString=true
  export function __bitmap(bitmap: Bitmap): Bitmap {
    return bitmap;
  }

  /** A picture that you draw. */
  //% blockId=bitmap_picker block="$bitmap" shim=TD_ID
  //% blockNamespace=drawing group=Create weight=85 bitmap.fieldEditor=sprite
  //% bitmap.fieldOptions.taggedTemplate=bmp bitmap.fieldOptions.decompileArgumentAsString=true
  export function _bitmap(bitmap: Bitmap): Bitmap {
    return bitmap;
  }

  //% blockId=colorindexpicker block="$index" shim=TD_ID blockHidden=true index.fieldEditor=colornumber
  //% index.fieldOptions.valueMode=index index.fieldOptions.decompileLiterals=true
  export function __colorIndexPicker(index: number): number {
    return index;
  }

  /** Letters 8 pixels high. */
  //% blockId=font8_block block="medium font" blockNamespace=drawing group=Text weight=10
  export function _font8(): Font {
    return font8;
  }

  /** Letters 12 pixels high. */
  //% blockId=font12_block block="big font" blockNamespace=drawing group=Text weight=9
  export function _font12(): Font {
    return font12;
  }

  /** Letters 5 pixels high. */
  //% blockId=font5_block block="small font" blockNamespace=drawing group=Text weight=8
  export function _font5(): Font {
    return font5;
  }
}

/** A white frame, 16 by 16. */
//% whenUsed
const defaultBitmap: Bitmap = (() => {
  const framed = bitmaps.create(16, 16);
  framed.drawRect(1, 1, 14, 14, 1);
  return framed;
})();
