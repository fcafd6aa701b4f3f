/* The parts of a text of any size that a view hides. */
import { KB } from "../limits.ts";
import { BracketScan, endsBlock } from "../text/brackets.ts";
import { isLineBreak, LF, SPACE } from "../text/codes.ts";
import { decodeText } from "../text/utf8.ts";
import type { Work } from "../work.ts";
import type { ByteSource } from "./byte-source.ts";

const READ_BYTES = 256 * KB;

/** In bytes. The row before it ends at `from`, and the next starts at `to`. */
export interface Fold {
  from: number;
  to: number;
}

/** From after the bracket at `opener` to the one that closes it, whose indent stays in view. */
export function* foldBrackets(source: ByteSource, opener: number, onReach: (byteOffset: number) => void): Work<Fold> {
  const scan = new BracketScan();
  for (let at = opener; at < source.size; at += READ_BYTES) {
    const closer = scan.take(source.read(at, at + READ_BYTES));
    if (closer >= 0) {
      const before = source.read(Math.max(at + closer - 16 * KB, opener), at + closer);
      const last = before.findLastIndex((byte) => byte > SPACE || isLineBreak(byte));
      return {
        from: opener + 1,
        to: at + closer - (last >= 0 && isLineBreak(before[last]) ? before.length - last - 1 : 0),
      };
    }
    onReach(at);
    yield;
  }
  return { from: opener + 1, to: source.size };
}

/** In YAML: the lines under the key at `column` of the line that ends at `from`. */
export function* foldBlock(
  source: ByteSource,
  from: number,
  column: number,
  onReach: (byteOffset: number) => void,
): Work<Fold> {
  for (let at = from; at < source.size; at += READ_BYTES) {
    const bytes = source.read(at, at + READ_BYTES + column + 4);
    for (let end = bytes.indexOf(LF); end >= 0 && end < READ_BYTES; end = bytes.indexOf(LF, end + 1)) {
      if (bytes[end + 1 + column] === SPACE && bytes[end + 1] === SPACE && bytes[end + column] === SPACE) continue;
      const [start] = decodeText(bytes, end + 1, Math.min(end + column + 4, bytes.length)).split("\n");
      if (endsBlock(start, column)) return { from, to: at + end + 1 };
    }
    onReach(at);
    yield;
  }
  return { from, to: source.size };
}
