/* What the rules hide, as a filter must see it: not at all. */
import type { Actions } from "../options/types.ts";
import type { Veil } from "../query/types.ts";
import type { SpanIndex } from "../spans/span-index.ts";

const MASKED = 1;
const HIDDEN = 2;

export class RuleVeil implements Veil {
  /** A query has come upon something hidden, so its result may lack matches. */
  wasMet = false;
  private readonly states: Uint8Array;

  constructor(index: SpanIndex, actions: Map<number, Actions>) {
    const states = new Uint8Array(index.size);
    const hide = (from: number, to: number): void => void states.fill(HIDDEN, from, to);
    // In document order, so that nothing is filled twice.
    for (const node of Uint32Array.from(actions.keys()).sort()) {
      const { omit, mask, pick } = actions.get(node) as Actions;
      if (states[node] === HIDDEN) continue;
      if (omit || mask) hide(node, index.next[node]);
      else if (pick && index.isObject(node))
        for (const member of index.children(node))
          if (!pick.includes(index.key(member))) hide(member, index.next[member]);
      if (mask && !omit) states[node] = MASKED;
    }
    this.states = states;
  }

  isMasked(node: number): boolean {
    this.wasMet ||= this.states[node] === MASKED;
    return this.states[node] === MASKED;
  }

  isHidden(node: number): boolean {
    this.wasMet ||= this.states[node] === HIDDEN;
    return this.states[node] === HIDDEN;
  }
}
