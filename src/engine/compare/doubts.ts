/* Paths that do less than the person may think: one to ignore that matches nothing, or a mask that misses a side. */
import { describeLeak, type Leak } from "../leak.ts";
import type { Work } from "../work.ts";
import { auditRules } from "../writer/audit.ts";
import { findCopies } from "../writer/copies.ts";
import { findLeaks } from "../writer/leaks.ts";
import type { Scene } from "./scene.ts";
import type { Side } from "./side.ts";

/** It stops at the first match, so a path that is right costs next to nothing. */
function* hasMatch({ pieces, ignoring }: Side, rule: number): Work<boolean> {
  let isFound = false;
  const search = pieces.walk([0], (piece, given) => {
    const { nodes = [], pending = [] } = ignoring?.rules[rule].selection.within(piece, given) ?? {};
    isFound = nodes.length > 0;
    return pending.length > 0 ? pending : undefined;
  });
  while (!isFound && !search.next().done) yield;
  return isFound;
}

function* leaksOf({ hasMasks, shown, compile, document }: Side): Work<Leak[]> {
  if (!hasMasks) return [];
  const leaks = yield* findLeaks(shown, yield* auditRules(shown), compile);
  return [...leaks, ...(yield* findCopies(shown, document.copies))];
}

/** Sentences about a comparison that is done. Equal documents show nothing, and get none. */
export function* findUnmatchedIgnores({ left, right, criteria, summary }: Scene): Work<string[]> {
  const doubts: string[] = [];
  if (summary.total === 0) return doubts;
  for (const [rule, path] of criteria.ignore.entries()) {
    if (!(yield* hasMatch(left, rule)) && !(yield* hasMatch(right, rule)))
      doubts.push(`The ignored path ${path} matches nothing on either side.`);
  }
  return doubts;
}

/** Those, and the leaks of each side, for a host that has not heard them from a pipeline. `names` are those of the sides. */
export function* findDoubts(scene: Scene, names: string[]): Work<string[]> {
  const { left, right, summary } = scene;
  if (summary.total === 0) return [];
  const doubts = yield* findUnmatchedIgnores(scene);
  const leaks = [yield* leaksOf(left), yield* leaksOf(right)];
  for (const [side, name] of names.entries()) {
    for (const leak of leaks[side]) {
      // A saved rule matches nothing in most documents.
      const isForOthers = leaks[1 - side].some(({ rule, kind }) => rule === leak.rule && kind === "unmatched");
      if (leak.kind !== "unmatched" || leak.suggestion || !isForOthers)
        doubts.push(`${name}: ${describeLeak(leak, left.shown.options)}`);
    }
  }
  return doubts;
}
