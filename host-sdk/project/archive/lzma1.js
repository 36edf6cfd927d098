// lzma1 offers its sources as its types, and they fail our compiler's settings. This file keeps them out.
export { compressString, decompress } from "lzma1";
