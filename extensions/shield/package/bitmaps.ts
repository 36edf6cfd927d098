namespace bitmaps {
  const MAGIC = 0x87;
  /** Keeps a place in a bitmap, in 65,536ths, within the whole numbers that the assembly can read. */
  const LONGEST_SIDE = 8000;

  /** The bytes of a column, in MakeCode's format for pictures. */
  export function _stride(height: number, bitsPerPixel: number): number {
    return bitsPerPixel === 1 ? (height + 7) >> 3 : ((height + 7) >> 3) << 2;
  }

  function emptyPicture(width: number, height: number, bitsPerPixel: number): Buffer {
    const data = Buffer.create(__paint.HEADER + width * _stride(height, bitsPerPixel));
    data[0] = MAGIC;
    data[1] = bitsPerPixel;
    data.setNumber(NumberFormat.UInt16LE, 2, width);
    data.setNumber(NumberFormat.UInt16LE, 4, height);
    return data;
  }

  /** The picture in today's format, or null if it is none or its length is wrong. */
  export function _checked(data: Buffer): Buffer {
    if (!data || data.length < 5) return null;
    if (data[0] === 0xe1 || data[0] === 0xe4) {
      const header = Buffer.fromArray([MAGIC, data[0] & 15, data[1], 0, data[2], 0, 0, 0]);
      return _checked(header.concat(data.slice(4)));
    }
    if (data[0] !== MAGIC || (data[1] !== 1 && data[1] !== 4) || data.length <= __paint.HEADER) return null;
    const width = data.getNumber(NumberFormat.UInt16LE, 2);
    const height = data.getNumber(NumberFormat.UInt16LE, 4);
    if (width > LONGEST_SIDE || height > LONGEST_SIDE) return null;
    return data.length === __paint.HEADER + width * _stride(height, data[1]) ? data : null;
  }

  /** A new bitmap, all transparent. */
  //% blockId=bitmapCreateAssign block="create bitmap width $width height $height" blockSetVariable=bitmap
  //% blockNamespace=drawing group=Create weight=80 width.defl=16 height.defl=16
  export function create(width: number, height: number): Bitmap {
    width |= 0;
    height |= 0;
    if (width < 0 || height < 0 || width > LONGEST_SIDE || height > LONGEST_SIDE)
      control.fail(`A bitmap cannot be ${width} by ${height}: each side must be from 0 to ${LONGEST_SIDE}.`);
    return new Bitmap(emptyPicture(width, height, 4), false);
  }

  /** The bitmap that these bytes hold, in MakeCode's format. Null if they hold none. */
  export function ofBuffer(buf: Buffer): Bitmap {
    const data = _checked(buf);
    if (!data) return null;
    if (data[1] === 4) return new Bitmap(data.isReadOnly() ? data : data.slice(), false);
    const result = create(data.getNumber(NumberFormat.UInt16LE, 2), data.getNumber(NumberFormat.UInt16LE, 4));
    result.drawIcon(data, 0, 0, 1);
    result._mono = true;
    return result;
  }

  /** A picture for `drawIcon`, twice as wide and high. */
  export function doubledIcon(icon: Buffer): Buffer {
    const small = ofBuffer(icon);
    if (!small) return null;
    const large = small.doubled();
    if (!large.isMono) return large._data;
    const data = emptyPicture(large.width, large.height, 1);
    const stride = _stride(large.height, 1);
    for (let x = 0; x < large.width; x++) {
      for (let y = 0; y < large.height; y++) {
        const at = __paint.HEADER + x * stride + (y >> 3);
        data[at] = data[at] | (large.getPixel(x, y) << (y & 7));
      }
    }
    return data;
  }

  /** One bitmap of several, each centred under the one before. */
  export function concatY(images: Bitmap[]): Bitmap {
    const result = create(
      images.reduce((widest, image) => Math.max(widest, image.width), 0),
      images.reduce((total, image) => total + image.height, 0),
    );
    let top = 0;
    images.forEach((image) => {
      result.drawBitmap(image, (result.width - image.width) >> 1, top);
      top += image.height;
    });
    return result;
  }

  /** A bitmap repeated downwards, at least once. */
  export function repeatY(count: number, image: Bitmap): Bitmap {
    const result = create(image.width, image.height * Math.max(1, Math.ceil(count)));
    for (let top = 0; top < result.height; top += image.height) result.drawBitmap(image, 0, top);
    return result;
  }
}
