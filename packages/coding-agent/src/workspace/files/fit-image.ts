import { once } from "node:events";
import { createRequire } from "node:module";
import type { ImageContent } from "@kedge/agent-core";
import { toBuffer } from "../../text/decode.js";
import { formatSize } from "../../text/truncate.js";
import { imageHeader } from "./image-header.js";

/** The strictest provider's limit in a request with many images. */
const MAX_SIDE = 2000;
/** An image is sent again with every later request, and providers limit the size of those too. */
const MAX_SENT_BYTES = 1024 * 1024;
const MAX_PIXELS = 64_000_000;
const DEADLINE_MS = 60_000;

export interface FittedImage {
  /** Undefined if it can't be made into anything that providers accept. */
  image?: ImageContent;
  /** What was done to it, or why it was left out. */
  note?: string;
}

/** Passes on an image that every provider accepts, and scales down or refuses any other. Rejects only when aborted. */
export async function fitImage(source: Uint8Array | ImageContent, signal?: AbortSignal): Promise<FittedImage> {
  const bytes = source instanceof Uint8Array ? toBuffer(source) : Buffer.from(source.data, "base64");
  const header = imageHeader(bytes);
  if (!header) return leftOut("it is not a PNG, JPEG, GIF or WebP file");
  const { width, height, complete, mimeType } = header;
  if (width * height === 0) return leftOut("it is damaged");
  if (width * height > MAX_PIXELS) return leftOut(`at ${width}×${height} it is too large to scale down`);
  if (complete && Math.max(width, height) <= MAX_SIDE && bytes.length <= MAX_SENT_BYTES)
    return { image: toContent(bytes, mimeType) };

  const scaled = await shrink(bytes, mimeType !== "image/jpeg", signal).catch(() => signal?.throwIfAborted());
  const result = scaled && imageHeader(scaled);
  if (!scaled || !result) return leftOut("it is damaged, or could not be scaled down in time");
  const note = `Reduced from ${width}×${height} (${formatSize(bytes.length)}) to ${result.width}×${result.height}.`;
  return { image: toContent(scaled, result.mimeType), note };
}

function leftOut(why: string): FittedImage {
  return { note: `The image was left out: ${why}.` };
}

function toContent(bytes: Buffer, mimeType: string): ImageContent {
  return { type: "image", data: bytes.toString("base64"), mimeType };
}

const SHRINK = `
const { parentPort, workerData: { library, bytes, lossless, maxSide, maxBytes } } = require("node:worker_threads");
const { PhotonImage, resize, SamplingFilter } = require(library);
const original = PhotonImage.new_from_byteslice(bytes);
const [width, height] = [original.get_width(), original.get_height()];
for (let scale = Math.min(1, maxSide / Math.max(width, height)); ; scale *= 0.75) {
  const side = (length) => Math.max(1, Math.round(length * scale));
  const image = resize(original, side(width), side(height), SamplingFilter.Triangle);
  let encoded = lossless && image.get_bytes();
  if (!encoded || encoded.length > maxBytes) encoded = image.get_bytes_jpeg(80);
  image.free();
  if (encoded.length <= maxBytes) {
    parentPort.postMessage(encoded);
    break;
  }
}`;

/** In a thread of its own, because it takes seconds and WebAssembly never gives memory back. */
async function shrink(bytes: Buffer, lossless: boolean, signal: AbortSignal | undefined): Promise<Buffer> {
  const { Worker } = await import("node:worker_threads");
  const library = createRequire(import.meta.url).resolve("@silvia-odwyer/photon-node");
  const workerData = { library, bytes, lossless, maxSide: MAX_SIDE, maxBytes: MAX_SENT_BYTES };
  const worker = new Worker(SHRINK, { eval: true, workerData, execArgv: [], stdout: true, stderr: true });
  const deadline = AbortSignal.timeout(DEADLINE_MS);
  try {
    const [scaled] = await once(worker, "message", { signal: signal ? AbortSignal.any([signal, deadline]) : deadline });
    return toBuffer(scaled);
  } finally {
    await worker.terminate();
  }
}
