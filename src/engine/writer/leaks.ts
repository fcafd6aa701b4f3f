import type { Leak } from "../leak.ts";
import type { Piece } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import type { CompileQuery } from "../query/types.ts";
import { ROOT } from "../spans/span-index.ts";
import { encodeText } from "../text/utf8.ts";
import { anywhere, toJsonPath } from "../tree/paths.ts";
import type { Work } from "../work.ts";
import { lastNameOf, type RuleTally } from "./audit.ts";
import type { Plan } from "./plan.ts";
import { SHOWN } from "./ruling.ts";

/** A key of the document that differs from `name` only in case. */
function* keyLike(pieces: Pieces, name: string): Work<string | undefined> {
  const [length, lower] = [encodeText(name).length + 2, name.toLowerCase()];
  let found: string | undefined;
  const search = pieces.walk(true, ({ index }) => {
    for (let node = 0; node < index.size && found === undefined; node++) {
      if (index.keyTo[node] - index.keyFrom[node] === length && index.key(node).toLowerCase() === lower)
        found = index.key(node);
    }
    return true;
  });
  while (found === undefined && !search.next().done) yield;
  return found;
}

/** From the nearest to the widest: the same for each record, the same without the records, and the key at any depth. */
function* pathsLike(path: string, pieces: Pieces): Generator<string | undefined> {
  if (pieces.top.index.isArray(ROOT)) yield `$[*]${path.slice(1)}`;
  if (/^\$\[\*\]./.test(path)) yield `$${path.slice(4)}`;
  const name = lastNameOf(path);
  if (name === undefined) return;
  const key = yield* keyLike(pieces, name);
  yield anywhere(name);
  if (key !== undefined && key !== name) yield anywhere(key);
}

/** Undefined if another rule has hidden all that the nearest path matches: it may be there for documents of this shape. */
function* explainUnmatched(
  plan: Plan,
  rule: number,
  hasMatches: boolean,
  compile: CompileQuery,
): Work<Leak | undefined> {
  const { pieces } = plan;
  const { path: own, mask, omit, pick } = plan.options.rules[rule];
  for (const path of hasMatches ? [] : pathsLike(own, pieces)) {
    yield;
    if (path === undefined) continue;
    const selection = compile(path)({ pieces });
    let [count, isCovered] = [0, true];
    const take = (piece: Piece, node: number): void => {
      if (mask || omit || piece.index.isContainer(node)) count++;
      isCovered &&=
        plan.ruling(piece).stateOf(node) !== SHOWN || Boolean(pick && plan.ruling(piece).actionsOf(node)?.pick);
    };
    yield* pieces.walk([0], (piece, given) => {
      const { nodes, pending } = selection.within(piece, given);
      for (const node of nodes) take(piece, node);
      return pending.length > 0 ? pending : undefined;
    });
    if (count > 0) return isCovered ? undefined : { rule, kind: "unmatched", hasMatches, suggestion: { path, count } };
  }
  return { rule, kind: "unmatched", hasMatches };
}

/** Where the rules of `plan` that hide data may have missed what they are for. */
export function* findLeaks(plan: Plan, tallies: RuleTally[], compile: CompileQuery): Work<Leak[]> {
  const leaks: Leak[] = [];
  for (const [rule, { matches, met, pickedKeys, opaque, firstOpaque }] of tallies.entries()) {
    if (firstOpaque) leaks.push({ rule, kind: "opaque", count: opaque, firstPath: toJsonPath(firstOpaque) });
    const keys = [...new Set(plan.options.rules[rule].pick)].filter((key) => !pickedKeys.has(key));
    if (met > 0 && keys.length > 0) leaks.push({ rule, kind: "absent", keys });
    if (!plan.rules[rule].hides || firstOpaque || met > 0) continue;
    const leak = yield* explainUnmatched(plan, rule, matches > 0, compile);
    if (leak) leaks.push(leak);
  }
  return leaks;
}
