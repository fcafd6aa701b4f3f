/* One pass over the pieces that the rules reach, which counts what each matches and hides. */

import { ROOT, type SpanIndex } from "../spans/span-index.ts";
import { isOpener, QUOTE, RAW_MARKER } from "../text/codes.ts";
import { quoteString, unescapeString } from "../text/strings.ts";
import type { Path } from "../tree/paths.ts";
import type { Work } from "../work.ts";
import type { Plan } from "./plan.ts";
import { type Ruling, SHOWN } from "./ruling.ts";

export interface RuleTally {
  matches: number;
  /** Matches that it can act on: only an object has keys to pick. */
  met: number;
  /** Values or keys that it hides. A later rule may have taken the action back. */
  omit: number;
  mask: number;
  pick: number;
  /** Values in view that its path leads into, but that are one piece of text to it. */
  opaque: number;
  firstOpaque: Path | undefined;
}

/** The `.pw` or `['pw']` that ends a path. */
const LAST_NAME = /\.([\p{L}_][\p{L}\p{N}_]*)$|\[\s*(?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)")\s*\]$/u;
const STRING_LITERAL = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/gs;

export function lastNameOf(path: string): string | undefined {
  const [, bare, single, double] = LAST_NAME.exec(path) ?? [];
  const quoted = single?.replaceAll("\\'", "'") ?? double;
  return bare ?? (quoted && unescapeString(quoted));
}

/** `new Map([…])` and `User(pw=1)` have parts, as has JSON in a string. `ObjectId("5f")` and `/[a-z]/` have none. */
function mayHold(index: SpanIndex, node: number, wanted: string | undefined): boolean {
  if (index.firstByte[node] === RAW_MARKER) return /^[^/].*?[{[=]/s.test(index.raw(node).replace(STRING_LITERAL, '""'));
  const isJson = index.firstByte[node] === QUOTE && isOpener(index.bytes[index.from[node] + 1]);
  return isJson && wanted !== undefined && index.string(node).includes(wanted);
}

function tallyHidden(plan: Plan, ruling: Ruling, rule: number, tally: RuleTally): void {
  const { index } = ruling.piece;
  const given = plan.options.rules[rule];
  const tallyPicked = (node: number): void => {
    const { omit, mask, pick } = ruling.actionsOf(node) ?? {};
    if (!omit && !mask && pick && pick === given.pick && index.isObject(node))
      tally.pick += index.children(node).filter((member) => !pick.includes(index.key(member))).length;
  };
  if (ruling.heritage.rules[rule].isMatch) tallyPicked(ROOT);
  for (const node of ruling.matches[rule]) {
    const { omit, mask } = ruling.actionsOf(node) ?? {};
    if (omit) tally.omit += Number(given.omit === true);
    else if (mask) tally.mask += Number(given.mask === true);
    else tallyPicked(node);
    if (given.mask || given.omit || index.isObject(node)) tally.met++;
  }
}

function tallyOpaque(plan: Plan, ruling: Ruling, rule: number, tally: RuleTally): void {
  const { piece } = ruling;
  const { path, pick } = plan.options.rules[rule];
  const name = lastNameOf(path);
  // In JSON that a string holds: the key that the path ends in, or for a pick any key.
  const wanted = pick ? '":' : name && quoteString(name);
  // Picking keys looks inside the matches themselves.
  const suspects = Uint32Array.from(new Set([...ruling.closed[rule], ...(pick ? ruling.matches[rule] : [])])).sort();
  for (const node of suspects) {
    if (!mayHold(piece.index, node, wanted) || ruling.stateOf(node) !== SHOWN) continue;
    tally.opaque++;
    tally.firstOpaque ??= plan.pieces.pathOf({ piece, node });
  }
}

export function* auditRules(plan: Plan): Work<RuleTally[]> {
  const tallies = plan.rules.map(
    (): RuleTally => ({ matches: 0, met: 0, omit: 0, mask: 0, pick: 0, opaque: 0, firstOpaque: undefined }),
  );
  yield* plan.pieces.walk(true, (piece) => {
    const ruling = plan.ruling(piece);
    for (const [rule, tally] of tallies.entries()) {
      tally.matches += ruling.matches[rule].length;
      if (!plan.rules[rule].hides) continue;
      tallyHidden(plan, ruling, rule, tally);
      tallyOpaque(plan, ruling, rule, tally);
    }
    const inner = piece.long && ruling.bequeath();
    return inner?.actions?.pick || inner?.rules.some(({ pending }) => pending.length > 0) ? true : undefined;
  });
  return tallies;
}
