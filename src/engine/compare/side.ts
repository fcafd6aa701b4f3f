/* One of the two documents, with what is ignored in it, what is masked, and the hashes of its values. */
import type { Document } from "../document.ts";
import { Hasher } from "../exact/hasher.ts";
import { DEFAULTS, isHiding } from "../options/resolve.ts";
import type { Hiding, Rule } from "../options/types.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import type { Long } from "../pieces/survey.ts";
import type { CompileQuery } from "../query/types.ts";
import { HiddenValues } from "../redaction/hidden-values.ts";
import { ROOT } from "../spans/span-index.ts";
import { Plan } from "../writer/plan.ts";
import { HIDDEN, SHOWN } from "../writer/ruling.ts";
import type { Criteria } from "./options.ts";

/** A value, with its number among the entries of its container. */
export interface Entry extends Located {
  number: number;
}

export function longOf({ piece, node }: Located): Long | undefined {
  return node === piece.stub ? piece.long : undefined;
}

/** Where its key starts, if it has one, and otherwise its value. */
export function offsetOf({ piece, node }: Located): number {
  return piece.offsetOf(piece.index.startOf(node));
}

export function keyOf({ piece: { index }, node }: Located): string | undefined {
  return index.keyTo[node] > 0 ? index.key(node) : undefined;
}

export class Side extends Hasher {
  readonly document: Document;
  /** The document as it may be shown. Whatever a rule would leave out is still compared, so it is masked instead. */
  readonly shown: Plan;
  readonly whole: Plan;
  readonly hasMasks: boolean;
  /** The document without what is ignored, if anything is. */
  readonly ignoring: Plan | undefined;
  readonly compile: CompileQuery;
  /** The long containers in which an ignored entry has been passed. */
  readonly thinned = new Set<Long>();
  private readonly hidden: HiddenValues;

  constructor(document: Document, criteria: Criteria, { rules, expandStrings }: Hiding, compile: CompileQuery) {
    super(document.pieces, criteria);
    const planFor = (rules: Rule[]): Plan => new Plan(document.pieces, { ...DEFAULTS, rules }, compile);
    const hiding = rules.filter(isHiding);
    const masks = hiding.map(({ path, mask, omit, pick }) => (mask || omit ? { path, mask: true } : { path, pick }));
    this.document = document;
    this.compile = compile;
    // Strings are compared as written, so one that would be expanded and then masked inside is masked whole.
    this.shown = new Plan(document.pieces, { ...DEFAULTS, rules: masks }, compile, expandStrings);
    this.whole = planFor([]);
    this.hidden = new HiddenValues(planFor(hiding));
    this.hasMasks = masks.length > 0;
    if (criteria.ignore.length > 0) this.ignoring = planFor(criteria.ignore.map((path) => ({ path, omit: true })));
  }

  get root(): Entry {
    return { piece: this.pieces.top, node: ROOT, number: 0 };
  }

  override isIgnored(piece: Piece, node: number): boolean {
    return this.ignoring !== undefined && this.ignoring.ruling(piece).stateOf(node) === HIDDEN;
  }

  /** A long container must have been gone through. */
  hasIgnoredEntry(container: Located): boolean {
    const { piece, node } = container;
    const long = longOf(container);
    if (long || !this.ignoring) return this.thinned.has(long as Long);
    return piece.index.children(node).some((entry) => this.isIgnored(piece, entry));
  }

  isMasked({ piece, node }: Located): boolean {
    return this.hasMasks && this.shown.ruling(piece).stateOf(node) !== SHOWN;
  }

  /** The key of a member that a rule leaves out is hidden with it, unless the rule names that key. */
  hidesKey(entry: Located): boolean {
    return this.isMasked(entry) && keyOf(entry) !== undefined && !this.hidden.showsKey(entry);
  }
}
