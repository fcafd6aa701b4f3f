/* Follows brackets past strings and comments, in text of any dialect that comes in chunks and may be broken. */
import { APOSTROPHE, BACKSLASH, isCloser, isLineBreak, isOpener, QUOTE, SLASH, STAR } from "./codes.ts";

export class BracketScan {
  depth = 0;
  /** Where the outermost bracket that is still open was, in the chunk that had it. */
  openedAt = -1;
  /** The quote of a string, `/` in a line comment, `*` in a block comment, and otherwise 0. */
  private inside: number;
  private last = 0;

  constructor(startsInString = false) {
    this.inside = startsInString ? QUOTE : 0;
  }

  /** Returns the offset of the first bracket that closes the outermost one, or -1. It can go on from just after it. */
  take(chunk: Uint8Array | string, from = 0): number {
    let { depth, inside, last } = this;
    let at = from;
    for (; at < chunk.length; at++) {
      const code = typeof chunk === "string" ? chunk.charCodeAt(at) : chunk[at];
      const before = last;
      last = code;
      if (inside === STAR) {
        if (code === SLASH && before === STAR) inside = last = 0;
      } else if (inside !== 0) {
        if (isLineBreak(code) || (code === inside && inside !== SLASH && before !== BACKSLASH)) inside = 0;
        else if (before === BACKSLASH) last = 0;
      } else if (code === QUOTE || code === APOSTROPHE) inside = code;
      else if (before === SLASH && (code === SLASH || code === STAR)) [inside, last] = [code, 0];
      else if (isOpener(code) && depth++ === 0) this.openedAt = at;
      else if (isCloser(code) && depth > 0 && --depth === 0) break;
    }
    Object.assign(this, { depth, inside, last });
    return at < chunk.length ? at : -1;
  }
}

/** The offset of the first bracket that a line opens and does not close, or -1. */
export function findUnclosed(line: string, startsInString = false): number {
  const scan = new BracketScan(startsInString);
  for (let at = scan.take(line); at >= 0; ) at = scan.take(line, at + 1);
  return scan.depth > 0 ? scan.openedAt : -1;
}

/** In YAML, a line that ends in a key has a block under it. */
export function opensBlock(line: string): boolean {
  return /^[^#]*:(?:\s+[&!]\S+)?\s*$/.test(line);
}

/** Whether a line of YAML is past the block under a key at `column`. A list may stand at its key's own column. */
export function endsBlock(line: string, column: number): boolean {
  const indent = line.search(/[^ \r]/);
  return (
    indent >= 0 &&
    line[indent] !== "#" &&
    (indent < column || (indent === column && !/^-(?:\s|$)/.test(line.slice(indent))))
  );
}
