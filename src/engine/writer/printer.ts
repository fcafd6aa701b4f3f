import { type Comment, isLineComment } from "../spans/comments.ts";
import type { SpanIndex } from "../spans/span-index.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { SPACE } from "../text/codes.ts";
import { encodeText } from "../text/utf8.ts";
import { type JsonSyntax, looserOf } from "./syntax.ts";

const WORD = 4;
const LONG_SPAN = 256;

function wordsOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The output buffer, with the line breaks, margins and comments that go into it. */
export class Printer extends ByteBuffer {
  syntax: JsonSyntax = "json";
  /** Line breaks written so far. */
  breaks = 0;
  /** A line comment was written, so the next token needs a new line. */
  mustBreak = false;
  /** A line break followed by the current indent. Nesting appends to it, and cuts it back. */
  readonly margin = new ByteBuffer();
  private readonly newline: string;
  private hasOddMargin = false;
  /* Tokens and margins are short, and copying them four bytes at a time is most of the writer's speed. */
  private words: DataView;
  private marginWords = wordsOf(this.margin.bytes);

  constructor(newline: string, baseIndent: string) {
    super();
    this.words = wordsOf(this.bytes);
    this.newline = newline;
    this.margin.pushText(newline);
    this.indent(encodeText(baseIndent));
  }

  override reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    super.reserve(count);
    this.words = wordsOf(this.bytes);
  }

  copy({ bytes, words }: SpanIndex, from: number, to: number): void {
    if (to - from > LONG_SPAN || to + WORD > bytes.length) this.append(bytes, from, to);
    else this.copyWords(words, from, to);
  }

  /** It may read and write up to a word too much. */
  private copyWords(source: DataView, from: number, to: number): void {
    this.reserve(to - from + WORD);
    const { words } = this;
    for (let at = from, out = this.length; at < to; at += WORD, out += WORD)
      words.setInt32(out, source.getInt32(at, true), true);
    this.length += to - from;
  }

  note(syntax: JsonSyntax): void {
    this.syntax = looserOf(this.syntax, syntax);
  }

  indent(level: Uint8Array): void {
    const { margin } = this;
    const { bytes } = margin;
    margin.reserve(level.length + WORD);
    if (margin.bytes !== bytes) this.marginWords = wordsOf(margin.bytes);
    for (let at = 0; at < level.length; at++) {
      margin.bytes[margin.length++] = level[at];
      if (level[at] > SPACE) this.hasOddMargin = true;
    }
  }

  lineBreak(): void {
    this.copyWords(this.marginWords, 0, this.margin.length);
    this.breaks++;
    this.mustBreak = false;
    if (this.hasOddMargin) this.note("text");
  }

  /** A line break with no indent after it. */
  bareBreak(): void {
    this.pushText(this.newline);
    this.breaks++;
  }

  spaces(count: number): void {
    for (let done = 0; done < count; done++) this.push(SPACE);
  }

  comment(comment: Comment): void {
    const lines = comment.text.split(/\r\n?|\n/);
    this.pushText(lines.join(this.newline));
    this.breaks += lines.length - 1;
    this.mustBreak = isLineComment(comment);
    this.note("jsonc");
  }

  /** Comments ahead of a token. In an inline container only a line comment takes its own line. */
  commentsBefore(comments: Comment[], isExpanded: boolean): void {
    for (const comment of comments) {
      this.comment(comment);
      if (this.mustBreak || (isExpanded && comment.endsLine)) this.lineBreak();
      else this.push(SPACE);
    }
  }

  commentsAfter(comments: Comment[], onOwnLines = false): void {
    for (const comment of comments) {
      if (onOwnLines || this.mustBreak) this.lineBreak();
      else this.push(SPACE);
      this.comment(comment);
    }
  }
}
