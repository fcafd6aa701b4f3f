/* Works out, from the options and the rules, what is written, in which order and in which style. */
import type { Actions, ResolvedOptions } from "../options/types.ts";
import { gather } from "../pieces/gather.ts";
import { arrangeMembers } from "../pieces/members.ts";
import type { Entries, Piece, Runs } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import type { Long } from "../pieces/survey.ts";
import type { Workspace } from "../pieces/workspace.ts";
import type { CompileQuery, Selection, Veil } from "../query/types.ts";
import type { Keys } from "../spans/keys.ts";
import { sortMembers } from "../spans/sort.ts";
import { ROOT } from "../spans/span-index.ts";
import { type Pen, Pens } from "./pens.ts";
import { type BoundRule, bindRule, type Heritage, HIDDEN, MASKED, Ruling, topHeritage } from "./ruling.ts";

export class Plan implements Veil {
  readonly pieces: Pieces;
  readonly options: ResolvedOptions;
  readonly rules: BoundRule[];
  /** The filter's matches, less those that the rules hide. */
  readonly filter: Selection | undefined;
  readonly pens: Pens;
  /** The output lacks something that a rule hides, or the filter came upon it. */
  hasHidden = false;
  /** Some value may be shorter in the output than one character. */
  readonly mayShrink: boolean;
  private readonly omits: boolean;
  private readonly masksClosed: boolean;
  private readonly rulings = new WeakMap<Piece, Ruling>();
  private last: Ruling | undefined;
  private readonly heritages = new Map<Long | undefined, Heritage>();

  /** With `masksClosed`, a scalar that a hiding rule's path leads into, such as JSON in a string, is masked whole. */
  constructor(pieces: Pieces, options: ResolvedOptions, compile: CompileQuery, masksClosed = false) {
    this.masksClosed = masksClosed;
    this.pieces = pieces;
    this.options = options;
    this.pens = new Pens(options);
    this.rules = options.rules.map((rule) => bindRule(rule, compile(rule.path)({ pieces })));
    this.heritages.set(undefined, topHeritage(this.rules));
    this.omits = options.rules.some((rule) => rule.omit);
    const hides = this.rules.some((rule) => rule.hides);
    this.mayShrink = hides || options.maxDepth !== null;
    if (options.query !== null) this.filter = compile(options.query)({ pieces, veil: hides ? this : undefined });
  }

  ruling(piece: Piece): Ruling {
    if (this.last?.piece === piece) return this.last;
    const ruling =
      this.rulings.get(piece) ??
      new Ruling(piece, this.heritageOf(piece.parent), this.rules, this.pens, this.masksClosed);
    if (this.rules.length > 0) this.rulings.set(piece, ruling);
    this.last = ruling;
    return ruling;
  }

  isMasked(piece: Piece, node: number): boolean {
    return this.meets(this.ruling(piece).stateOf(node) === MASKED);
  }

  isHidden(piece: Piece, node: number): boolean {
    return this.meets(this.ruling(piece).stateOf(node) === HIDDEN);
  }

  /** The children of a short container to write, or undefined when they are simply all of them in order. */
  entries(ruling: Ruling, container: number, pen: Pen): number[] | undefined {
    const { index } = ruling.piece;
    const isObject = index.isObject(container);
    const actions = isObject ? ruling.actionsOf(container) : undefined;
    if (!(isObject && pen.sortKeys) && !this.omits && !actions?.pick && !actions?.keyOrder) return undefined;
    const kept = this.kept(ruling, container);
    return isObject ? arrange(index, kept, pen, actions) : kept;
  }

  /** The entries of a long container to write. */
  runs(ruling: Ruling, pen: Pen, space?: Workspace): Runs<Entries> {
    const { long, stub } = ruling.piece;
    const actions = ruling.actionsOf(stub);
    const isArranged = long?.isObject && (pen.sortKeys || actions?.pick || actions?.keyOrder);
    return isArranged ? this.arranged(long, pen, actions, 0, space) : this.inOrder(long as Long, 0, space);
  }

  /** The same, in the order of the text. */
  *inOrder(long: Long, first: number, space?: Workspace): Runs<Entries> {
    for (let place = first; ; place++) {
      const piece = this.pieces.at(long, place, space);
      if (!piece) return;
      const nodes = this.mayShrink ? this.kept(this.ruling(piece), ROOT) : undefined;
      yield { piece, nodes, again: this.inOrder.bind(this, long, place) };
    }
  }

  private *arranged(
    long: Long,
    pen: Pen,
    actions: Actions | undefined,
    first: number,
    space?: Workspace,
  ): Runs<Entries> {
    const omissions = this.options.rules.flatMap(({ path, omit }) => (omit === undefined ? [] : [path, omit]));
    const arrangement = {
      name: JSON.stringify([pen.sortKeys, actions?.pick, actions?.keyOrder, omissions]),
      keep: this.omits || actions?.pick ? (piece: Piece) => this.kept(this.ruling(piece), ROOT) : undefined,
      arrange: (keys: Keys, numbers: number[]) => arrange(keys, numbers, pen, actions),
    };
    const members = yield* arrangeMembers(this.pieces, long, arrangement, space);
    this.meets(members.order.length < this.pieces.countOf(long));
    for (const step of gather(this.pieces, long, members, first, space)) {
      yield step && {
        piece: step[0],
        nodes: undefined,
        again: this.arranged.bind(this, long, pen, actions, step[1]),
      };
    }
  }

  private kept(ruling: Ruling, container: number): number[] {
    const { index } = ruling.piece;
    const children = index.children(container);
    if (ruling.actions.size === 0) return children;
    const pick = index.isObject(container) ? ruling.actionsOf(container)?.pick : undefined;
    const kept = children.filter(
      (child) => !ruling.actionsOf(child)?.omit && (!pick || pick.includes(index.key(child))),
    );
    this.meets(kept.length < children.length);
    return kept;
  }

  private meets(isVeiled: boolean): boolean {
    this.hasHidden ||= isVeiled;
    return isVeiled;
  }

  private heritageOf(long: Long | undefined): Heritage {
    const { heritages } = this;
    const unknown: Long[] = [];
    const wanted = this.rules.length > 0 ? long : undefined;
    for (let at = wanted; at && !heritages.has(at); at = at.parent) unknown.push(at);
    for (const each of unknown.reverse()) heritages.set(each, this.ruling(this.pieces.holderOf(each)).bequeath());
    return heritages.get(wanted) as Heritage;
  }
}

function arrange(keys: Keys, members: number[], { sortKeys }: Pen, actions: Actions | undefined): number[] {
  let arranged = sortKeys ? sortMembers(keys, members, sortKeys) : members;
  if (actions?.pick) arranged = putFirst(keys, arranged, actions.pick);
  return actions?.keyOrder ? putFirst(keys, arranged, actions.keyOrder) : arranged;
}

/** The members with those keys come first, in that order. */
function putFirst(keys: Keys, members: number[], first: string[]): number[] {
  const groups: number[][] = Array.from({ length: first.length + 1 }, () => []);
  for (const member of members) groups.at(first.indexOf(keys.key(member)))?.push(member);
  return groups.flat();
}
