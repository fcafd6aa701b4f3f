/* What the rules say about the nodes of one piece. */
import { hidesData } from "../options/resolve.ts";
import { ACTION_OPTIONS, defaultsOf } from "../options/table.ts";
import type { Actions, Rule } from "../options/types.ts";
import type { Piece } from "../pieces/piece.ts";
import type { Selection } from "../query/types.ts";
import { ROOT } from "../spans/span-index.ts";
import { isOpener, QUOTE, RAW_MARKER } from "../text/codes.ts";
import type { Pen, Pens } from "./pens.ts";

const NO_ACTIONS = defaultsOf<Actions>(ACTION_OPTIONS);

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
    hides: hidesData([rule]),
  };
}

/** What a long container hands down to its pieces. */
export interface Heritage {
  actions: Actions | undefined;
  isVeiled: boolean;
  /** For each rule: the segments of its path that go on inside, and whether it matches the container or one round it. */
  rules: { pending: number[]; isMatch: boolean; holds: boolean }[];
}

export function topHeritage(rules: BoundRule[]): Heritage {
  return {
    actions: undefined,
    isVeiled: false,
    rules: rules.map(() => ({ pending: [0], isMatch: false, holds: false })),
  };
}

export class Ruling {
  readonly piece: Piece;
  readonly heritage: Heritage;
  /** For each rule, its matches. The root of a piece that is not the top is never among them. */
  readonly matches: number[][] = [];
  /** For each rule that hides data, the scalars that its path leads into and that may have parts. */
  readonly closed: number[][] = [];
  readonly actions = new Map<number, Actions>();
  private readonly pending: number[][] = [];
  private readonly pens: Pens;
  private penNumbers: Uint32Array | undefined;
  private states: Uint8Array | undefined;

  constructor(piece: Piece, heritage: Heritage, rules: BoundRule[], pens: Pens) {
    this.piece = piece;
    this.heritage = heritage;
    this.pens = pens;
    if (heritage.actions) this.actions.set(ROOT, heritage.actions);
    const { firstByte, bytes, from } = piece.index;
    for (const [at, { rule, selection, hasActions, hasStyle, hides }] of rules.entries()) {
      const closed: number[] = [];
      const onScalar = (node: number): void => {
        if (firstByte[node] === RAW_MARKER || (firstByte[node] === QUOTE && isOpener(bytes[from[node] + 1])))
          closed.push(node);
      };
      const { nodes, pending } = selection.within(piece, heritage.rules[at].pending, hides ? onScalar : undefined);
      this.matches.push(nodes);
      this.pending.push(pending);
      this.closed.push(closed);
      if (hasActions) this.act(rule, nodes);
      if (hasStyle) this.style(rule, heritage.rules[at].holds ? [ROOT] : nodes);
    }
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
    const rules = this.heritage.rules.map(({ holds }, at) => {
      const isMatch = this.matches[at].includes(stub);
      return { pending: this.pending[at], isMatch, holds: holds || isMatch };
    });
    return { actions: this.actionsOf(stub), isVeiled: this.stateOf(stub) !== SHOWN, rules };
  }

  private act(rule: Rule, nodes: number[]): void {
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
