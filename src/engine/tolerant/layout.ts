/* How far a reading of the brackets disagrees with the text's indentation. */
import { COMMA, isCloser, isOpener } from "../text/codes.ts";
import { MID_LINE, type Tokens } from "./tokens.ts";

/** The indent of a line that the text does not have. */
export const UNKNOWN = -2;

/** An open container. Frames never change, so a trial reading can share them with the real one. */
export interface Frame {
  readonly closer: number;
  /** The closer that the text has, which differs when the pair is of the wrong kind. */
  readonly writtenCloser: number;
  /** The indent of the opening bracket's line. */
  readonly indent: number;
  /** The indent of the first entry, or MID_LINE if that shares the bracket's line. */
  readonly entryIndent: number;
  /** The token of the opening bracket, or -1 if the text lacks it. */
  readonly opener: number;
  readonly depth: number;
  readonly parent: Frame | undefined;
}

/* An edit costs 1, so one odd line does not buy an edit by itself; it only chooses among them. */
const ODD_INDENT = 0.6;
const ODD_STYLE = 0.3;

export class Layout {
  private readonly tokens: Tokens;
  /** The usual step of indentation, or 0 if the text has none. */
  private readonly step: number;
  /** Next to no container shares a line with its entries. */
  private readonly isAllBlocks: boolean;

  /** The text before this offset is made up, so its layout says nothing. */
  private readonly from: number;

  constructor(tokens: Tokens, from = 0) {
    this.tokens = tokens;
    this.from = from;
    const steps = new Map<number, number>();
    let [blocks, inlines, lineIndent] = [0, 0, 0];
    for (let token = 0; token + 1 < tokens.length; token++) {
      if (tokens.indent(token) !== MID_LINE) lineIndent = tokens.indent(token);
      if (!isOpener(tokens.kind(token)) || isCloser(tokens.kind(token + 1)) || tokens.from(token) < from) continue;
      const step = tokens.indent(token + 1) - lineIndent;
      if (tokens.indent(token + 1) === MID_LINE) inlines++;
      else blocks++;
      if (tokens.indent(token + 1) !== MID_LINE) steps.set(step, (steps.get(step) ?? 0) + 1);
    }
    const [usual] = [...steps].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
    this.step = Math.max(usual?.[0] ?? 0, 0);
    this.isAllBlocks = this.step > 0 && inlines <= (blocks > 10 ? 2 : 1);
  }

  /** `frame` was just opened, and `first` is the token after its bracket. */
  costOfOpening(frame: Frame, first: number): number {
    const { indent, entryIndent } = frame;
    if (isCloser(this.tokens.kind(first)) || this.isMadeUp(frame)) return 0;
    if (entryIndent === MID_LINE) return this.isAllBlocks ? ODD_STYLE : 0;
    if (indent === UNKNOWN || this.step === 0) return 0;
    return entryIndent <= indent ? ODD_INDENT : entryIndent === indent + this.step ? 0 : ODD_STYLE;
  }

  /** A key, an item or a comma that starts its line at `indent`. */
  costOfEntry(frame: Frame | undefined, kind: number, indent: number): number {
    if (!frame) return indent > 0 && kind !== COMMA ? ODD_STYLE : 0;
    if (this.isMadeUp(frame)) return 0;
    const isBlock = frame.entryIndent > frame.indent && frame.entryIndent !== MID_LINE;
    if (isBlock ? indent === frame.entryIndent : kind === COMMA || this.step === 0) return 0;
    let cost = 0;
    let outer: Frame | undefined = frame;
    for (let count = 0; outer && indent <= outer.indent && count < 8; count++, outer = outer.parent) cost += ODD_INDENT;
    return cost || (isBlock && kind !== COMMA ? ODD_STYLE : 0);
  }

  /** A member's value that starts a line of its own. */
  costOfValue(frame: Frame, indent: number): number {
    return indent > frame.entryIndent && !this.isMadeUp(frame) ? ODD_STYLE : 0;
  }

  costOfClosing(frame: Frame, indent: number): number {
    if (this.isMadeUp(frame)) return 0;
    if (indent === MID_LINE) return frame.entryIndent === MID_LINE ? 0 : ODD_STYLE;
    if (frame.indent === UNKNOWN) return indent < frame.entryIndent ? 0 : ODD_INDENT;
    return indent === frame.indent ? 0 : ODD_INDENT;
  }

  private isMadeUp({ opener }: Frame): boolean {
    return opener >= 0 && this.tokens.from(opener) < this.from;
  }
}
