// The little of the PNG container that the charts need: https://www.w3.org/TR/png-3/
import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";

const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;

function bigEndian(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, k) => bytes.writeUInt32BE(value, 4 * k));
  return bytes;
}

function chunk(type: string, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([bigEndian(body.length - 4), body, bigEndian(crc32(body))]);
}

/** Encodes rows of RGBA pixels. */
export function encodePng(pixels: Uint8Array, width: number, height: number): Buffer {
  const stride = 4 * width, lines = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++) {
    const line = pixels.subarray(y * stride, (y + 1) * stride), start = y * (stride + 1);
    // Filter 2 stores the difference from the line above, so a repeated line is all zeros.
    if (y > 0 && Buffer.compare(line, pixels.subarray((y - 1) * stride, y * stride)) === 0) lines[start] = 2;
    else lines.set(line, start + 1);
  }
  const header = chunk("IHDR", bigEndian(width, height), Uint8Array.of(8, 6, 0, 0, 0));
  return Buffer.concat([SIGNATURE, header, chunk("IDAT", deflateSync(lines)), chunk("IEND")]);
}

/** Adds UTF-8 text fields and a resolution to a PNG file. */
export function annotatePng(png: Uint8Array, fields: Record<string, string>, dotsPerInch: number): Buffer {
  const perMetre = Math.round(dotsPerInch / 0.0254);
  return Buffer.concat([
    png.subarray(0, HEADER_BYTES),
    chunk("pHYs", bigEndian(perMetre, perMetre), Uint8Array.of(1)),
    ...Object.entries(fields).map(([key, text]) => chunk("iTXt", Buffer.from(`${key}\0\0\0\0\0${text}`))),
    png.subarray(HEADER_BYTES),
  ]);
}
