import { COMMA, COMMENT_MARKER, isCloser, isLineBreak, isWhitespace } from "../text/codes.ts";
import { decodeString, skipString } from "../text/strings.ts";
import { type Comment, type Comments, isLineComment, noComments } from "./comments.ts";
import type { SpanIndex } from "./span-index.ts";

/** Decides, while the index is built, which node each comment belongs to. */
export class CommentPlacer {
  /** Comments have been read that belong to what comes next. */
  isWaiting = false;
  private readonly index: SpanIndex;
  private waiting: Comment[] = [];
  /** The end of the last comment that went after a value. */
  private afterEnd = 0;

  constructor(index: SpanIndex) {
    this.index = index;
  }

  /** Takes the comment at `at`, between the nodes `previous` (or -1) and `coming`. Returns its end. */
  read(at: number, previous: number, coming: number): number {
    const { bytes, keyTo, to } = this.index;
    const end = skipString(bytes, at + 1);
    let follower = end;
    while (isWhitespace(bytes[follower]) && !isLineBreak(bytes[follower])) follower++;
    const next = bytes[follower];
    const comment = { text: decodeString(bytes, at + 1, end), endsLine: next === undefined || isLineBreak(next) };

    const isAfterKey = keyTo[coming] > 0;
    const gap = previous < 0 ? undefined : bytes.subarray(Math.max(to[previous], this.afterEnd), at);
    if (isAfterKey && !isLineComment(comment)) {
      this.of(coming).between.push(comment);
    } else if (!isAfterKey && !this.isWaiting && gap && isTrailing(gap, comment, next)) {
      this.of(previous).after.push(comment);
      this.afterEnd = end;
    } else {
      this.waiting.push(comment);
      this.isWaiting = true;
    }
    return end;
  }

  attach(node: number): void {
    this.of(node).before = this.take();
  }

  close(container: number): void {
    this.of(container).inside = this.take();
  }

  finish(lastRoot: number): void {
    this.of(lastRoot).below = this.take();
  }

  private take(): Comment[] {
    const taken = this.waiting;
    this.waiting = [];
    this.isWaiting = false;
    return taken;
  }

  private of(node: number): Comments {
    const comments = this.index.comments.get(node) ?? noComments();
    this.index.comments.set(node, comments);
    return comments;
  }
}

/** On the value's line, and not between a comma and a further value on that line. */
function isTrailing(gap: Uint8Array, comment: Comment, next: number): boolean {
  if (gap.some(isLineBreak)) return false;
  return comment.endsLine || !gap.includes(COMMA) || isCloser(next) || next === COMMENT_MARKER;
}
