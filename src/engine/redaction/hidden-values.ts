/* Which values and keys of a valid document no message may quote. */
import type { Located, Piece } from "../pieces/piece.ts";
import { lastNameOf } from "../writer/audit.ts";
import type { Plan } from "../writer/plan.ts";
import { HIDDEN, SHOWN } from "../writer/ruling.ts";

export class HiddenValues {
  private readonly plan: Plan | undefined;
  /** The keys that the rules name, such as `pw` in `$..pw`. They are no secret, even where their members are omitted. */
  private readonly named: Set<string | undefined>;
  private readonly states = new WeakMap<Piece, Uint8Array>();

  /** With no plan, the rules cannot be matched, and everything is hidden. */
  constructor(plan: Plan | undefined) {
    this.plan = plan;
    this.named = new Set(plan?.options.rules.map(({ path }) => lastNameOf(path)));
  }

  /** For each node, `SHOWN`, `MASKED` or `HIDDEN`. */
  statesOf(piece: Piece): Uint8Array {
    const known = this.states.get(piece);
    if (known) return known;
    const ruling = this.plan?.ruling(piece);
    const states = new Uint8Array(piece.index.size).map((_, node) => ruling?.stateOf(node) ?? HIDDEN);
    this.states.set(piece, states);
    return states;
  }

  /** Whether it is hidden or has something hidden inside. A long container is taken to have. */
  touches({ piece, node }: Located): boolean {
    const inside = this.statesOf(piece).subarray(node, piece.index.next[node]);
    return node === piece.stub || inside.some((state) => state !== SHOWN);
  }

  readonly showsKey = ({ piece, node }: Located): boolean =>
    this.statesOf(piece)[node] !== HIDDEN || this.named.has(piece.index.key(node));
}
