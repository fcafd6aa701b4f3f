/* What the rules say about the nodes of one piece. */
import { isHiding } from "../options/resolve.ts";
import { ACTION_OPTIONS, defaultsOf } from "../options/table.ts";
import type { Actions, Rule } from "../options/types.ts";
import type { Piece } from "../pieces/piece.ts";
import type { Selection } from "../query/types.ts";
import { ROOT, type SpanIndex } from "../spans/span-index.ts";
import { QUOTE, RAW_MARKER } from "../text/codes.ts";
import { mayHoldJson } from "../text/held-json.ts";
import type { Pen, Pens } from "./pens.ts";

const NO_ACTIONS = defaultsOf<Actions>(ACTION_OPTIONS);
const STRING_LITERAL = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/gs;

export const SHOWN = 0;
export const MASKED = 1;
export const HIDDEN = 2;

export interface BoundRule {
  rule: Rule;
  selection: Selection;
  hasActions: boolean;
  hasStyle: boolean;
  hides: boolean;
}

export function bindRule(rule: Rule, selection: Selection): BoundRule {
  const names = Object.keys(rule).filter((name) => name !== "path");
  const hasActions = names.some((name) => name in NO_ACTIONS);
  return {
    rule,
    selection,
    hasActions,
    hasStyle: names.some((name) => !(name in NO_ACTIONS)),
    hides: isHiding(rule),
  };
}

/** What a long container hands down to its pieces. */
export interface Heritage {
  actions: Actions | undefined;
  isVeiled: boolean;
  /**
   * For each rule: the segments of its path that go on inside, whether its `pick` holds for the container, and
   * whether it matches the container or one round it.
   */
  rules: { pending: number[]; isPicked: boolean; holds: boolean }[];
}

export function topHeritage(rules: BoundRule[]): Heritage {
  return {
    actions: undefined,
    isVeiled: false,
    rules: rules.map(() => ({ pending: [0], isPicked: false, holds: false })),
  };
}

/** `new Map([…])` and `User(pw=1)` have parts, as has JSON in a string. `ObjectId("5f")` and `/[a-z]/` have none. */
function mayHaveParts(index: SpanIndex, node: number): boolean {
  if (index.firstByte[node] === QUOTE) return mayHoldJson(index.bytes, index.from[node]);
  return index.firstByte[node] === RAW_MARKER && /^[^/].*?[{[=]/s.test(index.raw(node).replace(STRING_LITERAL, '""'));
}

/** `nodes`, and the items of each array among them, through any depth of arrays. */
function withItems(index: SpanIndex, nodes: number[]): number[] {
  if (!nodes.some((node) => index.isArray(node))) return nodes;
  const all = new Set(nodes);
  for (const node of all) if (index.isArray(node)) for (const item of index.children(node)) all.add(item);
  return [...all];
}

export class Ruling {
  readonly piece: Piece;
  readonly heritage: Heritage;
  /** For each rule, its matches. The root of a piece that is not the top is never among them. */
  readonly matches: number[][] = [];
  /** For each rule with a `pick`, what that holds for: its matches, and the items of arrays among them. */
  readonly picked: number[][] = [];
  /** For each rule that hides data, the scalars that its path leads into and that may have parts. */
  readonly closed: number[][] = [];
  readonly actions = new Map<number, Actions>();
  private readonly pending: number[][] = [];
  private readonly pens: Pens;
  private penNumbers: Uint32Array | undefined;
  private states: Uint8Array | undefined;

  constructor(piece: Piece, heritage: Heritage, rules: BoundRule[], pens: Pens, masksClosed: boolean) {
    this.piece = piece;
    this.heritage = heritage;
    this.pens = pens;
    if (heritage.actions) this.actions.set(ROOT, heritage.actions);
    const { index } = piece;
    for (const [at, { rule, selection, hasActions, hasStyle, hides }] of rules.entries()) {
      const closed: number[] = [];
      const onScalar = (node: number): void => {
        if (mayHaveParts(index, node)) closed.push(node);
      };
      const inherited = heritage.rules[at];
      const { nodes, pending } = selection.within(piece, inherited.pending, hides ? onScalar : undefined);
      const picked = rule.pick === undefined ? [] : withItems(index, inherited.isPicked ? [ROOT, ...nodes] : nodes);
      // Picking keys looks inside the matches themselves.
      if (rule.pick) picked.forEach(onScalar);
      this.matches.push(nodes);
      this.picked.push(picked);
      this.pending.push(pending);
      this.closed.push(closed);
      if (hasActions) this.act(rule, nodes);
      if (picked.length > nodes.length) this.act({ pick: rule.pick }, picked);
      if (hasStyle) this.style(rule, inherited.holds ? [ROOT] : nodes);
    }
    if (masksClosed) this.act({ mask: true }, this.closed.flat());
  }

  pen(node: number): Pen {
    return this.pens.all[this.penNumbers ? this.penNumbers[node] : 0];
  }

  actionsOf(node: number): Actions | undefined {
    return this.actions.size > 0 ? this.actions.get(node) : undefined;
  }

  /** `SHOWN`, `MASKED` or `HIDDEN`. */
  stateOf(node: number): number {
    this.states ??= this.findStates();
    return this.states[node];
  }

  /** For the pieces inside this one's stub. */
  bequeath(): Heritage {
    const { stub } = this.piece;
    const rules = this.heritage.rules.map(({ holds }, at) => ({
      pending: this.pending[at],
      isPicked: this.picked[at].includes(stub),
      holds: holds || this.matches[at].includes(stub),
    }));
    return { actions: this.actionsOf(stub), isVeiled: this.stateOf(stub) !== SHOWN, rules };
  }

  private act(rule: Partial<Actions>, nodes: number[]): void {
    const { actions } = this;
    const alone = { ...NO_ACTIONS, ...rule };
    for (const node of nodes)
      actions.set(node, actions.has(node) ? { ...(actions.get(node) as Actions), ...rule } : alone);
  }

  /** A later rule wins, however deep the earlier one matches. */
  private style(rule: Rule, nodes: number[]): void {
    if (nodes.length === 0) return;
    const { next, size } = this.piece.index;
    this.penNumbers ??= new Uint32Array(size);
    const { penNumbers } = this;
    let [done, before, after] = [0, -1, 0];
    for (const node of nodes) {
      for (let at = Math.max(node, done); at < next[node]; at++) {
        if (penNumbers[at] !== before) [before, after] = [penNumbers[at], this.pens.after(penNumbers[at], rule)];
        penNumbers[at] = after;
      }
      done = Math.max(done, next[node]);
    }
  }

  private findStates(): Uint8Array {
    const { index } = this.piece;
    const states = new Uint8Array(index.size).fill(this.heritage.isVeiled ? HIDDEN : SHOWN);
    const hide = (node: number): void => void states.fill(HIDDEN, node, index.next[node]);
    // In document order, so that nothing is filled twice.
    for (const node of Uint32Array.from(this.actions.keys()).sort()) {
      const { omit, mask, pick } = this.actions.get(node) as Actions;
      if (states[node] === HIDDEN) continue;
      if (omit || mask) hide(node);
      else if (pick && index.isObject(node))
        for (const member of index.children(node)) if (!pick.includes(index.key(member))) hide(member);
      if (mask && !omit) states[node] = MASKED;
    }
    return states;
  }
}
