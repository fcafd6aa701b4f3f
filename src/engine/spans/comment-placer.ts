import { COMMA, COMMENT_MARKER, isCloser, isLineBreak, isWhitespace, SLASH } from "../text/codes.ts";
import { skipString } from "../text/strings.ts";
import type { Slot } from "./comments.ts";
import type { SpanIndex } from "./span-index.ts";

/** Decides, while the index is built, which node each comment belongs to. */
export class CommentPlacer {
  /** Comments have been read that belong to what comes next. */
  isWaiting = false;
  private readonly index: SpanIndex;
  /** Their offsets, each negative if its comment ends its line. One is added, so that none is zero. */
  private waiting: number[] = [];
  /** The end of the last comment that went after a value. */
  private afterEnd = 0;

  constructor(index: SpanIndex) {
    this.index = index;
  }

  /** Takes the comment at `at`, between the nodes `previous` (or -1) and `coming`. Returns its end. */
  read(at: number, previous: number, coming: number): number {
    const { bytes, keyTo, to, comments } = this.index;
    const end = skipString(bytes, at + 1);
    let follower = end;
    while (isWhitespace(bytes[follower]) && !isLineBreak(bytes[follower])) follower++;
    const next = bytes[follower];
    const endsLine = next === undefined || isLineBreak(next);
    // `#"//`
    const isLineComment = bytes[at + 3] === SLASH;

    const isAfterKey = keyTo[coming] > 0;
    const gap = previous < 0 ? undefined : bytes.subarray(Math.max(to[previous], this.afterEnd), at);
    if (isAfterKey && !isLineComment) {
      comments.add(coming, "between", at, endsLine);
    } else if (!isAfterKey && !this.isWaiting && gap && isTrailing(gap, endsLine, next)) {
      comments.add(previous, "after", at, endsLine);
      this.afterEnd = end;
    } else {
      this.waiting.push(endsLine ? -(at + 1) : at + 1);
      this.isWaiting = true;
    }
    return end;
  }

  attach(node: number): void {
    this.give(node, "before");
  }

  close(container: number): void {
    this.give(container, "inside");
  }

  finish(lastRoot: number): void {
    this.give(lastRoot, "below");
  }

  private give(node: number, slot: Slot): void {
    for (const signed of this.waiting) this.index.comments.add(node, slot, Math.abs(signed) - 1, signed < 0);
    this.waiting = [];
    this.isWaiting = false;
  }
}

/** On the value's line, and not between a comma and a further value on that line. */
function isTrailing(gap: Uint8Array, endsLine: boolean, next: number): boolean {
  if (gap.some(isLineBreak)) return false;
  return endsLine || !gap.includes(COMMA) || isCloser(next) || next === COMMENT_MARKER;
}
