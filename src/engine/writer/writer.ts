/* The styled writer: the one writer for every option that the scanner does not handle itself. */
import { KB } from "../limits.ts";
import { MASK } from "../options/table.ts";
import { type Comments, isLineComment, noComments } from "../spans/comments.ts";
import { ROOT, type SpanIndex } from "../spans/span-index.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { CLOSE_ARRAY, COLON, COMMA, OPEN_ARRAY, SPACE, TO_CLOSER } from "../text/codes.ts";
import { countCharacters } from "../text/position.ts";
import { decodeText } from "../text/utf8.ts";
import { Frame, NO_COMMENTS } from "./frame.ts";
import type { Pen, Plan } from "./plan.ts";
import { makeComments, Printer } from "./printer.ts";
import { widthOfKey, writeKey, writePlaceholder, writeScalar } from "./scalars.ts";
import type { Syntax } from "./syntax.ts";

const PIECE_BYTES = 128 * KB;
const NO_ENTRIES: number[] = [];

export interface WriterHooks {
  /** Called where each entry starts, with its node (-1 for the array of matches). */
  onEntry?: (node: number, byteOffset: number) => void;
  /** Replaces the text of each entry's value. */
  transform?: (node: number, text: string) => string;
  /** Leaves values that JSON lacks in normal form, for output that the engine reads again. */
  keepsNormalForm?: boolean;
}

/** Writes with an explicit stack, so that it can pause and no nesting is too deep for it. */
export class Writer {
  /** A rule masked something or left it out. */
  hasHidden: boolean;
  /** How many the depth limit replaced. */
  cutContainers = 0;
  private readonly plan: Plan;
  private readonly index: SpanIndex;
  private readonly hooks: WriterHooks;
  private readonly out: Printer;
  private readonly frames: Frame[] = [];
  private top = -1;
  private flushed = 0;
  /** How many of `fits` have been used. */
  private containers = 0;
  /** For each container of the subtree that was measured last, in order: 1 if it fits on a line. */
  private fits = new ByteBuffer(0);
  /** A second writer, which writes a subtree on one line and keeps only the widths. */
  private measurer: Writer | undefined;
  private isMeasuring = false;
  private characters = 0;
  private countedTo = 0;

  constructor(plan: Plan, hooks: WriterHooks = {}) {
    this.plan = plan;
    this.index = plan.index;
    this.hooks = hooks;
    this.hasHidden = plan.hidesMatches;
    const { newline, baseIndent, minify, jsonLines } = plan.options;
    this.out = new Printer(plan.index.bytes, newline, minify || jsonLines ? "" : baseIndent);
  }

  get syntax(): Syntax {
    return this.out.syntax;
  }

  /** Each piece is valid until the next is asked for. */
  *pieces(): Generator<Uint8Array> {
    const { out, plan } = this;
    this.openDocument();
    // `transform` needs a container's whole text at hand.
    const pieceBytes = this.hooks.transform ? Number.POSITIVE_INFINITY : PIECE_BYTES;
    while (this.fill(pieceBytes)) {
      yield out.view();
      this.flushed += out.length;
      out.length = 0;
    }
    if (plan.options.finalNewline && this.flushed + out.length > 0) out.bareBreak();
    yield out.view();
  }

  /** One measuring answers for every container inside this one too, so no text is measured twice. */
  private fitsOnLine(node: number, opener: number, pen: Pen, list: number[] | undefined): boolean {
    if (this.containers === this.fits.length) {
      if (pen.inlineLimit === 0 || this.plan.leastWidth(node) > pen.inlineLimit) return false;
      this.measurer ??= new Writer(this.plan);
      this.fits = this.measurer.measure(node, opener, pen, list, this.frames[this.top].depth);
      this.containers = 0;
    }
    return this.fits.bytes[this.containers++] === 1 && pen.inlineLimit > 0;
  }

  private measure(node: number, opener: number, pen: Pen, list: number[] | undefined, depth: number): ByteBuffer {
    this.isMeasuring = true;
    this.fits.length = 0;
    this.out.mustBreak = false;
    this.push(-1, pen, NO_ENTRIES).depth = depth;
    this.open(node, opener, pen, list);
    for (let hasMore = true; hasMore; ) {
      hasMore = this.fill(PIECE_BYTES);
      this.countedCharacters();
      this.out.length = this.countedTo = 0;
    }
    return this.fits;
  }

  private countedCharacters(): number {
    this.characters += countCharacters(this.out.bytes, this.countedTo, this.out.length);
    this.countedTo = this.out.length;
    return this.characters;
  }

  /** Returns false at the end of the document. */
  private fill(pieceBytes: number): boolean {
    const { next } = this.index;
    while (this.top >= 0) {
      if (this.out.length >= pieceBytes) return true;
      const frame = this.frames[this.top];
      if (frame.cursor === frame.end) {
        this.close(frame);
        continue;
      }
      const node = frame.list ? frame.list[frame.cursor] : frame.cursor;
      frame.cursor = frame.list ? frame.cursor + 1 : next[node];
      this.writeEntry(frame, node);
    }
    return false;
  }

  private openDocument(): void {
    const { plan, index, out } = this;
    const { jsonLines, unwrapRoot, maxDepth } = plan.options;
    const actions = plan.actionsOf(ROOT);
    const isList = plan.matches !== undefined || (index.isArray(ROOT) && !actions?.mask && !actions?.omit);
    const isRecords = jsonLines || (index.records && !plan.matches && !unwrapRoot);
    const pen = plan.matches ? plan.pens[0] : plan.pen(ROOT);
    if (isList && (isRecords || unwrapRoot)) {
      const frame = this.push(plan.matches ? -1 : ROOT, pen, plan.matches ?? plan.entries(ROOT, pen));
      frame.isRecords = isRecords;
      frame.isExpanded = isRecords || pen.arrays === "expanded";
      frame.depth = index.records && !plan.matches ? 0 : 1;
      if (!isRecords) out.note("text");
      const comments = plan.matches ? undefined : this.inputComments(ROOT, pen);
      out.commentsBefore(comments?.before ?? NO_COMMENTS, true);
      frame.below = comments ? [...comments.after, ...comments.below] : NO_COMMENTS;
    } else if (plan.matches) {
      this.hooks.onEntry?.(-1, 0);
      this.push(-1, pen, NO_ENTRIES);
      if (maxDepth === 0) this.writeCut("[Array]", pen);
      else this.open(-1, OPEN_ARRAY, pen, plan.matches);
    } else {
      this.hasHidden ||= actions?.omit ?? false;
      const frame = this.push(-1, pen, actions?.omit ? [] : [ROOT]);
      frame.isRecords = frame.isExpanded = true;
    }
  }

  private push(node: number, pen: Pen, list: number[] | undefined): Frame {
    const { next } = this.index;
    const depth = this.top < 0 ? 0 : this.frames[this.top].depth + 1;
    if (++this.top === this.frames.length) this.frames.push(new Frame(pen));
    const frame = this.frames[this.top];
    frame.node = node;
    frame.pen = pen;
    frame.list = list;
    frame.cursor = list ? 0 : node + 1;
    frame.end = list ? list.length : next[node];
    frame.depth = depth;
    frame.written = frame.onLine = frame.keyWidth = 0;
    frame.trailing = NO_COMMENTS;
    frame.outerMargin = frame.innerMargin = this.out.margin.length;
    if (list && node >= 0 && !this.hasHidden && this.plan.options.rules.length > 0) {
      this.hasHidden = list.length < this.index.children(node).length;
    }
    return frame;
  }

  private open(node: number, opener: number, pen: Pen, list: number[] | undefined): void {
    const { out, index } = this;
    const fits = this.isMeasuring ? pen.inlineLimit > 0 : this.fitsOnLine(node, opener, pen, list);
    const frame = this.push(node, pen, list);
    frame.closer = opener + TO_CLOSER;
    frame.isObject = opener !== OPEN_ARRAY;
    frame.startOffset = out.length;
    frame.isExpanded = !fits && (frame.isObject ? pen.objects : pen.arrays) === "expanded";
    if (this.isMeasuring) {
      frame.ordinal = this.fits.length;
      this.fits.push(0);
      frame.startCharacters = this.countedCharacters();
      frame.startBreaks = out.breaks;
    }
    out.push(opener);
    if (!frame.isExpanded) return;
    // The measuring pass needs no margins, and they would make it quadratic in the depth.
    if (!this.isMeasuring) out.indent(pen.indentBytes);
    frame.innerMargin = out.margin.length;
    if (!frame.isObject) return;
    if (pen.keyWidth !== "align") frame.keyWidth = pen.keyWidth;
    else
      for (const member of list ?? index.children(node))
        frame.keyWidth = Math.max(frame.keyWidth, widthOfKey(index, member, pen));
  }

  private close(frame: Frame): void {
    const { out } = this;
    const { pen, node, isExpanded } = frame;
    const inside = (node >= 0 && this.inputComments(node, pen)?.inside) || NO_COMMENTS;
    out.margin.length = frame.innerMargin;
    if (frame.trailing.length > 0) out.commentsAfter(frame.trailing);
    if (inside.length > 0) out.commentsAfter(inside, isExpanded);
    out.margin.length = frame.outerMargin;
    this.top--;
    if (frame.closer === 0) {
      out.commentsAfter(frame.below, true);
      return;
    }
    const isEmpty = frame.written === 0 && inside.length === 0;
    if (out.mustBreak || (isExpanded && (isEmpty ? pen.expandEmpty : pen.breakBeforeClose))) out.lineBreak();
    else if (frame.closer === CLOSE_ARRAY ? pen.padArrays : pen.padObjects) out.push(SPACE);
    out.push(frame.closer);
    if (this.isMeasuring) this.recordFit(frame, isEmpty);
    if (this.hooks.transform) this.transform(node, frame.startOffset);
  }

  private recordFit(frame: Frame, isEmpty: boolean): void {
    const { pen, isObject } = frame;
    const width = this.countedCharacters() - frame.startCharacters;
    if (width <= pen.inlineLimit && this.out.breaks === frame.startBreaks) this.fits.bytes[frame.ordinal] = 1;
    // This one will have line breaks, so no container around it fits either.
    else if ((isObject ? pen.objects : pen.arrays) === "expanded" && (!isEmpty || pen.expandEmpty)) this.out.breaks++;
  }

  private transform(node: number, from: number): void {
    if (node <= ROOT || !this.hooks.transform) return;
    const text = this.hooks.transform(node, decodeText(this.out.bytes, from, this.out.length));
    this.out.length = from;
    this.out.pushText(text);
  }

  private inputComments(node: number, pen: Pen): Comments | undefined {
    const { comments } = this.index;
    return comments.size === 0 || pen.minify || this.plan.options.comments === "drop" ? undefined : comments.get(node);
  }

  private writeEntry(frame: Frame, node: number): void {
    const { out, plan, index } = this;
    const actions = plan.actionsOf(node);
    let comments = this.inputComments(node, frame.pen);
    if (actions && !frame.pen.minify && (actions.commentBefore !== null || actions.commentAfter !== null)) {
      const make = (text: string | null): Comments["before"] =>
        text === null ? [] : makeComments(text, actions.commentStyle === "block");
      const { before, after, ...others } = comments ?? noComments();
      comments = {
        ...others,
        before: [...before, ...make(actions.commentBefore)],
        after: [...after, ...make(actions.commentAfter)],
      };
    }

    out.margin.length = frame.innerMargin;
    const ownsLine = comments?.before.some(
      (comment) => (frame.isExpanded && comment.endsLine) || isLineComment(comment),
    );
    this.separate(frame, ownsLine === true, actions?.blankLineBefore === true && !frame.pen.minify);
    if (comments) out.commentsBefore(comments.before, frame.isExpanded);
    if (frame.pen.indexComments && !frame.isObject && !frame.isRecords) {
      out.commentsBefore([{ text: `/* ${frame.written} */`, endsLine: false }], false);
    }
    frame.written++;
    frame.trailing = comments?.after ?? NO_COMMENTS;
    if (comments?.below.length) frame.below = comments.below;
    this.hooks.onEntry?.(node, this.flushed + out.length);
    if (frame.isObject) this.writeKey(frame, node);
    if (comments) out.commentsBefore(comments.between, false);

    const pen = plan.pen(node);
    const from = out.length;
    if (actions?.mask) {
      this.hasHidden = true;
      writePlaceholder(out, MASK, pen);
    } else if (!index.isContainer(node)) {
      if (this.hooks.keepsNormalForm) out.copy(index.from[node], index.to[node]);
      else writeScalar(out, index, node, pen);
    } else if (frame.depth >= (plan.options.maxDepth ?? Number.POSITIVE_INFINITY)) {
      this.writeCut(index.isArray(node) ? "[Array]" : "[Object]", pen);
    } else {
      this.open(node, index.firstByte[node], pen, plan.entries(node, pen));
      return;
    }
    if (this.hooks.transform) this.transform(node, from);
  }

  private writeCut(placeholder: string, pen: Pen): void {
    this.cutContainers++;
    writePlaceholder(this.out, placeholder, pen);
  }

  /** Writes what comes between the last entry, or the opening bracket, and the next entry. */
  private separate(frame: Frame, ownsLine: boolean, hasBlankLine: boolean): void {
    const { out } = this;
    const { pen, isExpanded } = frame;
    const isFirst = frame.written === 0;
    if (isFirst && frame.closer === 0) {
      frame.onLine = 1;
      return;
    }
    const isDue = isFirst ? pen.breakAfterOpen : frame.onLine >= pen.entriesPerLine || frame.trailing.length > 0;
    const breaks =
      frame.isRecords || ownsLine || (isExpanded && isDue) || (hasBlankLine && (isExpanded || this.isMeasuring));
    const leadsLine = breaks && isExpanded && pen.commaFirst && !frame.isRecords;
    if (!isFirst && !leadsLine && !frame.isRecords) out.push(COMMA);
    if (frame.trailing.length > 0) out.commentsAfter(frame.trailing);
    if (frame.isRecords) out.note(pen.minify ? "jsonl" : "text");

    if (!breaks && !out.mustBreak) {
      const isPadded = frame.isObject ? pen.padObjects : pen.padArrays;
      if (isFirst ? isPadded : pen.spaceAfterComma) out.push(SPACE);
      frame.onLine++;
      return;
    }
    if (hasBlankLine && !isFirst) out.bareBreak();
    out.lineBreak();
    frame.onLine = 1;
    if (!leadsLine) return;
    out.push(isFirst ? SPACE : COMMA);
    if (pen.spaceAfterComma) out.push(SPACE);
  }

  private writeKey({ pen, isExpanded, keyWidth }: Frame, member: number): void {
    const { out } = this;
    const from = out.length;
    writeKey(out, this.index, member, pen);
    const padding = keyWidth > 0 ? keyWidth - countCharacters(out.bytes, from, out.length) : 0;
    if (pen.spaceBeforeColon) out.push(SPACE);
    out.push(COLON);
    if (isExpanded && pen.breakAfterKey) {
      out.indent(pen.indentBytes);
      out.lineBreak();
      return;
    }
    if (pen.spaceAfterColon) out.push(SPACE);
    if (padding > 0) out.spaces(padding);
  }
}
