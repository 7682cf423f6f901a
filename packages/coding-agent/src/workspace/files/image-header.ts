export interface ImageHeader {
  mimeType: string;
  /** 0 if the header is damaged. */
  width: number;
  height: number;
  /** Whether the file ends as its format says it must. */
  complete: boolean;
}

/** Recognises the four formats that providers accept, by their content. */
export function imageHeader(bytes: Buffer): ImageHeader | undefined {
  const start = bytes.toString("latin1", 0, 16);
  const end = bytes.toString("latin1", Math.max(0, bytes.length - 64));
  const header = (mimeType: string, complete: boolean, size: () => [number, number]): ImageHeader => {
    try {
      const [width, height] = size();
      return { mimeType, width, height, complete };
    } catch {
      return { mimeType, width: 0, height: 0, complete: false };
    }
  };
  if (start.startsWith("\x89PNG\r\n\x1a\n")) {
    return header("image/png", end.includes("IEND"), () => [bytes.readUInt32BE(16), bytes.readUInt32BE(20)]);
  }
  if (start.startsWith("\xff\xd8\xff")) return header("image/jpeg", end.includes("\xff\xd9"), () => jpegSize(bytes));
  if (/^GIF8[79]a/.test(start) && bytes.includes(0)) {
    return header("image/gif", end.endsWith(";"), () => [bytes.readUInt16LE(6), bytes.readUInt16LE(8)]);
  }
  if (/^RIFF.{4}WEBP/s.test(start)) {
    return header("image/webp", bytes.length >= bytes.readUInt32LE(4) + 8, () => webpSize(bytes, start.slice(12)));
  }
  return undefined;
}

function jpegSize(bytes: Buffer): [number, number] {
  for (let at = 2; ; ) {
    const marker = bytes.readUInt8(at + 1);
    const startsFrame = marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return [bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5)];
    at += marker === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
}

function webpSize(bytes: Buffer, chunk: string): [number, number] {
  if (chunk === "VP8X") return [bytes.readUIntLE(24, 3) + 1, bytes.readUIntLE(27, 3) + 1];
  if (chunk !== "VP8L") return [bytes.readUInt16LE(26) & 0x3fff, bytes.readUInt16LE(28) & 0x3fff];
  const bits = bytes.readUInt32LE(21);
  return [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1];
}
