import { type Comment, isLineComment } from "../spans/comments.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { SPACE } from "../text/codes.ts";
import { encodeText } from "../text/utf8.ts";
import { looserOf, type Syntax } from "./syntax.ts";

/** A rule's comment, made safe: nothing in `text` can end the comment early. */
export function makeComments(text: string, isBlock: boolean): Comment[] {
  if (isBlock) return [{ text: `/* ${text.replaceAll("*/", "* /")} */`, endsLine: true }];
  return text.split(/\r\n|[\r\n\u2028\u2029]/).map((line) => ({ text: `// ${line}`.trimEnd(), endsLine: true }));
}

/** The output buffer, with the line breaks, margins and comments that go into it. */
export class Printer extends ByteBuffer {
  syntax: Syntax = "json";
  /** Line breaks written so far. */
  breaks = 0;
  /** A line comment was written, so the next token needs a new line. */
  mustBreak = false;
  /** A line break followed by the current indent. Nesting appends to it, and cuts it back. */
  readonly margin = new ByteBuffer();
  private readonly newline: string;
  private hasOddMargin = false;

  constructor(newline: string, baseIndent: string, capacity: number) {
    super(capacity);
    this.newline = newline;
    this.margin.pushText(newline);
    this.indent(encodeText(baseIndent));
  }

  note(syntax: Syntax): void {
    this.syntax = looserOf(this.syntax, syntax);
  }

  indent(level: Uint8Array): void {
    this.margin.append(level);
    for (let at = 0; at < level.length; at++) if (level[at] > SPACE) this.hasOddMargin = true;
  }

  lineBreak(): void {
    this.append(this.margin.bytes, 0, this.margin.length);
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
