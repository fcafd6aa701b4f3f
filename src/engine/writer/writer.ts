/* The styled writer: the one writer for every option that the scanner does not handle itself. */
import { KB, LIMITS } from "../limits.ts";
import { MASK } from "../options/table.ts";
import type { Entries, Located, Runs } from "../pieces/piece.ts";
import { Workspace } from "../pieces/workspace.ts";
import { limitError } from "../problem.ts";
import { type Comments, isLineComment } from "../spans/comments.ts";
import { ROOT } from "../spans/span-index.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { CLOSE_ARRAY, OPEN_ARRAY, SPACE, TO_CLOSER } from "../text/codes.ts";
import { decodeText } from "../text/utf8.ts";
import type { Work } from "../work.ts";
import { withRuleComments } from "./annotations.ts";
import { type Bookmark, restoreFrames, saveFrame } from "./bookmark.ts";
import { Frame, NO_COMMENTS } from "./frame.ts";
import { mayTryOneLine, tryOneLine } from "./one-line.ts";
import type { Pen } from "./pens.ts";
import type { Plan } from "./plan.ts";
import { Printer } from "./printer.ts";
import type { Ruling } from "./ruling.ts";
import { widthOfKey, writePlaceholder, writeScalar } from "./scalars.ts";
import { separate, writeLabel } from "./separators.ts";
import type { Syntax } from "./syntax.ts";
import { Tape } from "./tape.ts";

const CHUNK_BYTES = 128 * KB;
/** A long container is measured in steps this short, since most are soon too wide. */
const MEASURED_BYTES = 256;
const NO_ENTRIES: number[] = [];
/** The node of the array of matches, and of the document round its root. */
const NO_NODE = -1;

export interface WriterHooks {
  /** Called where each entry starts, with no value for the array of matches. `number` counts all entries from 0. */
  onEntry?: (value: Located | undefined, byteOffset: number, number: number) => void;
  /** Replaces the text of each entry's value. For a document of one piece only. */
  transform?: (node: number, text: string) => string;
  /** Leaves values that JSON lacks in normal form, for output that the engine reads again. */
  keepsNormalForm?: boolean;
}

/** Writes with an explicit stack, so that it can pause and no nesting is too deep for it. */
export class Writer {
  /** How many the depth limit replaced. */
  cutContainers = 0;
  /** How many matches the filter has given. */
  matches = 0;
  private readonly plan: Plan;
  private readonly hooks: WriterHooks;
  private readonly out: Printer;
  /** Of the open containers, only the innermost long one is in a piece that is no stub's. */
  private readonly space: Workspace | undefined;
  private readonly maxDepth: number;
  private readonly triesOneLine: boolean;
  private frames: Frame[] = [];
  private top = -1;
  private flushed = 0;
  private entries = 0;
  /** What must be found out about a long container before it can be written. */
  private preparing: Work | undefined;
  /** How many of `fits` have been used. */
  private containers = 0;
  /** For each container of the subtree that was measured last, in order: 1 if it fits on a line. */
  private fits = new ByteBuffer(0);
  /** A second writer, which writes a subtree on one line and keeps only the widths. */
  private measurer: Writer | undefined;
  /** Only that second writer has one. */
  private tape: Tape | undefined;

  constructor(plan: Plan, hooks: WriterHooks = {}) {
    this.plan = plan;
    this.hooks = hooks;
    this.space = hooks.onEntry ? undefined : new Workspace();
    const { newline, baseIndent, minify, jsonLines, maxDepth } = plan.options;
    this.maxDepth = maxDepth ?? Number.POSITIVE_INFINITY;
    const isUniform = plan.rules.length === 0 && maxDepth === null && !hooks.onEntry && !hooks.transform;
    this.triesOneLine = isUniform && mayTryOneLine(plan.pens.all[0]);
    this.out = new Printer(newline, minify || jsonLines ? "" : baseIndent);
  }

  get syntax(): Syntax {
    return this.out.syntax;
  }

  /** What has been written since the last chunk. */
  get unsent(): Uint8Array {
    return this.out.view();
  }

  get depth(): number {
    return this.top + 1;
  }

  /** Each chunk is valid until the next is asked for. An empty one is a chance to pause. */
  *chunks(from?: Bookmark): Generator<Uint8Array> {
    const { out, plan } = this;
    if (from) this.restore(from);
    else this.openDocument();
    // `transform` needs a container's whole text at hand.
    const chunkBytes = this.hooks.transform ? Number.POSITIVE_INFINITY : CHUNK_BYTES;
    while (this.fill(chunkBytes)) {
      if (this.hooks.transform) continue;
      const chunk = out.view();
      this.flushed += out.length;
      out.length = 0;
      if (this.flushed > LIMITS.outputBytes) throw limitError("outputBytes");
      yield chunk;
    }
    if (plan.options.finalNewline && this.flushed + out.length > 0) out.bareBreak();
    yield out.view();
  }

  /** The point after the last chunk. Undefined while a container is being prepared, and at the end. */
  bookmark(): Bookmark | undefined {
    const frames = this.frames.slice(0, this.top + 1);
    if (this.preparing || frames.length === 0 || frames.some(({ runs, again }) => runs && !again)) return undefined;
    const { margin, mustBreak } = this.out;
    const { flushed, entries } = this;
    return { frames: frames.map(saveFrame), margin: margin.view().slice(), mustBreak, byteOffset: flushed, entries };
  }

  private restore({ frames, margin, mustBreak, byteOffset, entries }: Bookmark): void {
    this.frames = restoreFrames(this.plan, frames, this.space);
    this.top = frames.length - 1;
    this.out.margin.length = 0;
    this.out.indent(margin);
    this.out.mustBreak = mustBreak;
    [this.flushed, this.entries] = [byteOffset, entries];
  }

  /** Returns false at the end of the document. */
  private fill(chunkBytes: number): boolean {
    while (this.top >= 0) {
      if (this.out.length >= chunkBytes) return true;
      if (this.preparing) {
        if (!this.preparing.next().done) return true;
        this.preparing = undefined;
      }
      const frame = this.frames[this.top];
      if (frame.cursor === frame.end) {
        if (frame.runs && this.takeRun(frame, frame.runs)) return true;
        this.close(frame);
        continue;
      }
      const node = frame.list ? frame.list[frame.cursor] : frame.cursor;
      frame.cursor = frame.list ? frame.cursor + 1 : frame.ruling.piece.index.next[node];
      this.writeEntry(frame, node);
    }
    return false;
  }

  /** Returns false when there are no more. */
  private takeRun(frame: Frame, runs: Runs<Entries>): boolean {
    const { done, value } = runs.next();
    if (!value) return !done;
    frame.ruling = this.plan.ruling(value.piece);
    frame.again = value.again;
    frame.list = value.nodes;
    frame.cursor = value.nodes ? 0 : ROOT + 1;
    frame.end = value.nodes?.length ?? value.piece.index.size;
    if (frame.node === NO_NODE) this.matches += frame.end;
    return true;
  }

  private openDocument(): void {
    const { plan, out } = this;
    const { filter, pieces } = plan;
    const { jsonLines, unwrapRoot } = plan.options;
    const ruling = plan.ruling(pieces.top);
    const actions = ruling.actionsOf(ROOT);
    const isList = filter !== undefined || (pieces.top.index.isArray(ROOT) && !actions?.mask && !actions?.omit);
    const hasRecords = pieces.survey.records && !filter;
    const isRecords = jsonLines || (hasRecords && !unwrapRoot);
    const pen = filter ? plan.pens.all[0] : ruling.pen(ROOT);
    if (isList && (isRecords || unwrapRoot)) {
      const frame = this.pushEntries(ruling, filter ? NO_NODE : ROOT, pen);
      frame.isRecords = isRecords;
      frame.isExpanded = isRecords || pen.arrays === "expanded";
      frame.depth = hasRecords ? 0 : 1;
      if (!isRecords) out.note("text");
      const comments = filter ? undefined : this.inputComments(ruling, ROOT, pen);
      out.commentsBefore(comments?.before ?? NO_COMMENTS, true);
      frame.below = comments ? [...comments.after, ...comments.below] : NO_COMMENTS;
    } else if (filter) {
      this.hooks.onEntry?.(undefined, 0, this.entries);
      this.entries++;
      this.push(ruling, NO_NODE, pen, NO_ENTRIES);
      this.preparing =
        this.maxDepth === 0 ? this.cutMatches(filter.runs(this.space), pen) : this.openLong(ruling, NO_NODE, pen);
    } else {
      plan.hasHidden ||= actions?.omit ?? false;
      const frame = this.push(ruling, NO_NODE, pen, actions?.omit ? [] : [ROOT]);
      frame.isRecords = frame.isExpanded = true;
    }
  }

  private *cutMatches(runs: Runs, pen: Pen): Work {
    for (const run of runs) {
      this.matches += run?.nodes.length ?? 0;
      yield;
    }
    this.writeCut("[Array]", pen);
  }

  private push(ruling: Ruling, node: number, pen: Pen, list: number[] | undefined): Frame {
    const depth = this.top < 0 ? 0 : this.frames[this.top].depth + 1;
    if (++this.top === this.frames.length) this.frames.push(new Frame(pen, ruling));
    const frame = this.frames[this.top];
    frame.node = node;
    frame.pen = pen;
    frame.ruling = ruling;
    frame.runs = frame.again = undefined;
    frame.list = list;
    frame.cursor = list ? 0 : node + 1;
    frame.end = list ? list.length : ruling.piece.index.next[node];
    frame.depth = depth;
    frame.written = frame.onLine = frame.keyWidth = 0;
    frame.trailing = NO_COMMENTS;
    frame.outerMargin = frame.innerMargin = this.out.margin.length;
    return frame;
  }

  private pushEntries(ruling: Ruling, node: number, pen: Pen): Frame {
    const { plan } = this;
    if (!isLong(ruling, node)) return this.push(ruling, node, pen, plan.entries(ruling, node, pen));
    const frame = this.push(ruling, node, pen, NO_ENTRIES);
    frame.runs = node === NO_NODE ? plan.filter?.runs(this.space) : plan.runs(ruling, pen, this.space);
    return frame;
  }

  private openShort(ruling: Ruling, node: number, pen: Pen): void {
    const { index } = ruling.piece;
    // A cheap bound on the width: a character for each value and one between them.
    const leastWidth = this.plan.mayShrink ? 1 : 2 * (index.next[node] - node) - 1;
    const isInDoubt = this.needsMeasuring(pen, leastWidth);
    const fits =
      isInDoubt && this.triesOneLine && index.comments.size === 0 ? tryOneLine(this.out, index, node, pen) : undefined;
    if (fits) {
      this.entries += index.next[node] - node - 1;
      return;
    }
    if (isInDoubt && fits === undefined) {
      const [measurer, tape] = this.startMeasuring(ruling, pen);
      measurer.openShort(ruling, node, pen);
      while (measurer.fill(CHUNK_BYTES)) tape.wind();
    }
    const frame = this.open(ruling, node, index.firstByte[node], pen);
    if (frame.isObject && frame.isExpanded && pen.keyWidth === "align")
      align(frame, ruling, frame.list ?? index.children(node));
  }

  private *openLong(ruling: Ruling, node: number, pen: Pen): Work {
    const { index, long } = ruling.piece;
    const isStub = node !== NO_NODE && long !== undefined;
    const leastWidth = isStub && !this.plan.mayShrink ? 2 * (long.parts.at(-1)?.first ?? 0) + 1 : 1;
    if (this.needsMeasuring(pen, leastWidth)) yield* this.measureLong(ruling, node, pen);
    const frame = this.open(ruling, node, isStub ? index.firstByte[node] : OPEN_ARRAY, pen);
    if (!isStub || !frame.isObject || !frame.isExpanded || pen.keyWidth !== "align") return;
    for (const run of this.plan.inOrder(long, 0, this.space)) {
      if (run) align(frame, this.plan.ruling(run.piece), run.nodes ?? run.piece.index.children(ROOT));
      yield;
    }
  }

  /** One measuring answers for every container inside this one too, so no text is measured twice. */
  private needsMeasuring(pen: Pen, leastWidth: number): boolean {
    return !this.tape && this.containers >= this.fits.length && leastWidth <= pen.inlineLimit;
  }

  private startMeasuring(ruling: Ruling, pen: Pen): [Writer, Tape] {
    this.measurer ??= new Writer(this.plan);
    const { measurer } = this;
    measurer.tape ??= new Tape(measurer.out);
    measurer.top = -1;
    measurer.out.mustBreak = false;
    measurer.tape.wind();
    measurer.push(ruling, NO_NODE, pen, NO_ENTRIES).depth = this.frames[this.top].depth;
    this.fits = measurer.tape.fits;
    this.fits.length = this.containers = 0;
    return [measurer, measurer.tape];
  }

  /** It stops once the container is too wide. Those inside it are then measured on their own. */
  private *measureLong(ruling: Ruling, node: number, pen: Pen): Work {
    const [measurer, tape] = this.startMeasuring(ruling, pen);
    const [mostCharacters, breaks] = [tape.characters + pen.inlineLimit, measurer.out.breaks];
    measurer.preparing = measurer.openLong(ruling, node, pen);
    while (measurer.fill(MEASURED_BYTES)) {
      tape.wind();
      if (tape.characters > mostCharacters || measurer.out.breaks > breaks) {
        measurer.preparing = undefined;
        tape.fits.length = 0;
        return;
      }
      yield;
    }
  }

  private open(ruling: Ruling, node: number, opener: number, pen: Pen): Frame {
    const { out } = this;
    const mayFit =
      this.tape !== undefined || (this.containers < this.fits.length && this.fits.bytes[this.containers++] === 1);
    const frame = this.pushEntries(ruling, node, pen);
    frame.closer = opener + TO_CLOSER;
    frame.isObject = opener !== OPEN_ARRAY;
    frame.startOffset = out.length;
    frame.isExpanded = !(mayFit && pen.inlineLimit > 0) && (frame.isObject ? pen.objects : pen.arrays) === "expanded";
    this.tape?.open(frame);
    out.push(opener);
    if (!frame.isExpanded) return frame;
    // The measuring pass needs no margins, and they would make it quadratic in the depth.
    if (!this.tape) out.indent(pen.indentBytes);
    frame.innerMargin = out.margin.length;
    if (frame.isObject && pen.keyWidth !== "align") frame.keyWidth = pen.keyWidth;
    return frame;
  }

  private close(frame: Frame): void {
    const { out } = this;
    const { pen, node, isExpanded } = frame;
    const inside = (node >= 0 && this.inputComments(frame.ruling, node, pen)?.inside) || NO_COMMENTS;
    out.margin.length = frame.innerMargin;
    if (frame.trailing.length > 0) out.commentsAfter(frame.trailing);
    if (inside.length > 0) out.commentsAfter(inside, isExpanded);
    out.margin.length = frame.outerMargin;
    this.top--;
    if (frame.runs) this.frames.length = this.top + 1;
    if (frame.closer === 0) {
      out.commentsAfter(frame.below, true);
      return;
    }
    const isEmpty = frame.written === 0 && inside.length === 0;
    if (out.mustBreak || (isExpanded && (isEmpty ? pen.expandEmpty : pen.breakBeforeClose))) out.lineBreak();
    else if (frame.closer === CLOSE_ARRAY ? pen.padArrays : pen.padObjects) out.push(SPACE);
    out.push(frame.closer);
    this.tape?.close(frame, isEmpty);
    if (this.hooks.transform) this.transform(node, frame.startOffset);
  }

  private transform(node: number, from: number): void {
    if (node <= ROOT || !this.hooks.transform) return;
    const text = this.hooks.transform(node, decodeText(this.out.bytes, from, this.out.length));
    this.out.length = from;
    this.out.pushText(text);
  }

  private inputComments({ piece }: Ruling, node: number, pen: Pen): Comments | undefined {
    const { comments } = piece.index;
    return comments.size === 0 || pen.minify || this.plan.options.comments === "drop" ? undefined : comments.get(node);
  }

  private writeEntry(frame: Frame, node: number): void {
    const { out } = this;
    const { ruling } = frame;
    const { piece } = ruling;
    const { index } = piece;
    const actions = ruling.actionsOf(node);
    let comments = this.inputComments(ruling, node, frame.pen);
    if (actions && !frame.pen.minify) comments = withRuleComments(comments, actions);

    out.margin.length = frame.innerMargin;
    const ownsLine = comments?.before.some(
      (comment) => (frame.isExpanded && comment.endsLine) || isLineComment(comment),
    );
    const hasBlankLine = actions?.blankLineBefore === true && !frame.pen.minify;
    separate(out, frame, ownsLine === true || (hasBlankLine && this.tape !== undefined), hasBlankLine);
    if (comments) out.commentsBefore(comments.before, frame.isExpanded);
    if (frame.pen.indexComments && !frame.isObject && !frame.isRecords) {
      out.commentsBefore([{ text: `/* ${frame.written} */`, endsLine: false }], false);
    }
    frame.written++;
    frame.trailing = comments?.after ?? NO_COMMENTS;
    if (comments?.below.length) frame.below = comments.below;
    this.hooks.onEntry?.({ piece, node }, this.flushed + out.length, this.entries);
    this.entries++;
    if (frame.isObject) writeLabel(out, frame, node);
    if (comments) out.commentsBefore(comments.between, false);

    const pen = ruling.pen(node);
    const from = out.length;
    if (actions?.mask) {
      this.plan.hasHidden = true;
      writePlaceholder(out, MASK, pen);
    } else if (!index.isContainer(node)) {
      if (this.hooks.keepsNormalForm) out.copy(index, index.from[node], index.to[node]);
      else writeScalar(out, index, node, pen);
    } else if (frame.depth >= this.maxDepth) {
      this.writeCut(index.isArray(node) ? "[Array]" : "[Object]", pen);
    } else {
      if (node === piece.stub) this.preparing = this.openLong(ruling, node, pen);
      else this.openShort(ruling, node, pen);
      return;
    }
    if (this.hooks.transform) this.transform(node, from);
  }

  private writeCut(placeholder: string, pen: Pen): void {
    this.cutContainers++;
    writePlaceholder(this.out, placeholder, pen);
  }
}

function isLong({ piece }: Ruling, node: number): boolean {
  return node === NO_NODE || node === piece.stub;
}

function align(frame: Frame, { piece }: Ruling, members: number[]): void {
  for (const member of members) frame.keyWidth = Math.max(frame.keyWidth, widthOfKey(piece.index, member, frame.pen));
}
