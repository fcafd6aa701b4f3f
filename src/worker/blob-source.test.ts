import { createHash } from "node:crypto";
import { setTimeout as nextTurn } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { afterEach, expect, test, vi } from "vitest";
import { GB, MB } from "../engine/limits.ts";
import { BlobSource } from "./blob-source.ts";
import { unpack } from "./gzip.ts";

const WEBKIT = "Mozilla/5.0 AppleWebKit/605.1.15 (KHTML, like Gecko)";
const SAFARI = `${WEBKIT} Version/17.5 Safari/605.1.15`;
/** The same on every run, and with no period that could hide a range out of place. */
const BYTES = createHash("shake128", { outputLength: 9 * MB + 7 }).digest();

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

const browse = (userAgent) => vi.stubGlobal("navigator", { userAgent });

async function gather(chunks) {
  const copies = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies);
}

/** A file of any size, whose bytes are whatever `read(from, to)` gives. */
const fileOf = (size, read, start = 0) => ({
  size,
  slice: (from, to = size) => fileOf(Math.min(to, size) - from, read, start + from),
  arrayBuffer: async () => read(start, start + size),
});

test.each([
  ["Safari", SAFARI, 0],
  ["Chrome on iOS", `${WEBKIT} CriOS/123.0 Mobile/15E148 Safari/604.1`, 0],
  ["Chromium", "Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko) Chrome/123.0.0.0 Safari/537.36", 1],
  ["Firefox", "Mozilla/5.0 (rv:120.0) Gecko/20100101 Firefox/120.0", 1],
])(
  "a pass gives every byte from its start, with the file's own stream except in WebKit: %s",
  async (_, agent, streams) => {
    browse(agent);
    const stream = vi.spyOn(Blob.prototype, "stream");
    for (const from of [0, MB + 7, BYTES.length]) {
      stream.mockClear();
      const read = await gather(new BlobSource(new Blob([BYTES])).chunks(from));
      expect([read.equals(BYTES.subarray(from)), stream.mock.calls.length]).toEqual([true, streams]);
    }
  },
);

test("in WebKit a pass reads one range ahead of its taker, also past 4 GB", async () => {
  browse(SAFARI);
  const read = vi.fn((from, to) => new ArrayBuffer(to - from));
  const chunks = new BlobSource(fileOf(6 * GB, read)).chunks(5 * GB);
  await chunks.next();
  await nextTurn();
  await chunks.return();
  expect(read.mock.calls).toEqual([
    [5 * GB, 5 * GB + 4 * MB],
    [5 * GB + 4 * MB, 5 * GB + 8 * MB],
  ]);
});

test.each([
  ["fails", () => Promise.reject(new DOMException("", "NotFoundError"))],
  ["comes back empty", () => new ArrayBuffer(0)],
])("in WebKit a range that %s means that the file has changed", async (_, read) => {
  browse(SAFARI);
  await expect(gather(new BlobSource(fileOf(9 * MB, read)).chunks())).rejects.toThrow("can no longer be read");
});

test("in WebKit gzip is read in ranges too", async () => {
  browse(SAFARI);
  const packed = gzipSync(BYTES, { level: 1 });
  const file = fileOf(packed.length, (from, to) => Uint8Array.from(packed.subarray(from, to)).buffer);
  // Without this, a failure of the browser's inflater would be hidden by pako.
  vi.spyOn(BlobSource.prototype, "chunks").mockImplementation(() => expect.unreachable());
  const unpacked = await unpack(file, new AbortController().signal, () => {});
  expect(BYTES.equals(Buffer.from(await unpacked.arrayBuffer()))).toBe(true);
});

test("short reads near each other share a read of the file, and each gets bytes of its own", () => {
  const read = vi.fn((from, to) => Uint8Array.from(BYTES.subarray(from, to)).buffer);
  vi.stubGlobal(
    "FileReaderSync",
    class {
      readAsArrayBuffer = ({ from, to }) => read(from, to);
    },
  );
  const source = new BlobSource({ size: BYTES.length, slice: (from, to) => ({ from, to }) });
  const isRight = (from, length) => {
    const bytes = source.read(from, from + length);
    const isSame = BYTES.subarray(from, from + length).equals(bytes);
    bytes.fill(0);
    return isSame;
  };
  // As in deep nesting, they go inwards from both ends by turns.
  for (let at = 0; at < 3000; at++)
    expect([isRight(at * 23, at % 257), isRight(BYTES.length - at * 23, at % 257)]).toEqual([true, true]);
  expect(read.mock.calls.length).toBeLessThan(10);
  for (let from = 0; from < BYTES.length; from += MB / 4) source.read(from, from + 1);
  read.mockClear();
  expect([isRight(0, 9), read.mock.calls.length]).toEqual([true, 1]);
});
