/* One pass over the pieces that the rules reach, which counts what each matches and hides. */

import type { Rule } from "../options/types.ts";
import type { SpanIndex } from "../spans/span-index.ts";
import { RAW_MARKER } from "../text/codes.ts";
import { escapeString, quoteString, unescapeString } from "../text/strings.ts";
import type { Path } from "../tree/paths.ts";
import type { Work } from "../work.ts";
import type { Plan } from "./plan.ts";
import { type Ruling, SHOWN } from "./ruling.ts";

export interface RuleTally {
  matches: number;
  /** Not 0 if there is a value that it can act on: only an object has keys to pick. */
  met: number;
  /** Values or keys that it hides. A later rule may have taken the action back. */
  omit: number;
  mask: number;
  pick: number;
  /** Those of the keys to pick that some object has. */
  pickedKeys: Set<string>;
  /** Values in view that its path leads into, but that are one piece of text to it. */
  opaque: number;
  firstOpaque: Path | undefined;
}

/** The `.pw` or `['pw']` that ends a path. */
const LAST_NAME = /\.([\p{L}_][\p{L}\p{N}_]*)$|\[\s*(?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)")\s*\]$/u;

export function lastNameOf(path: string): string | undefined {
  const [, bare, single, double] = LAST_NAME.exec(path) ?? [];
  const quoted = single?.replaceAll("\\'", "'") ?? double;
  return bare ?? (quoted && unescapeString(quoted));
}

/** The backslashes of any number of layers, each written as itself or as `\u005c`, and the code that may follow. */
const LAYERED_ESCAPE = /\\+(?:u005c\\*)*(?:u([\da-f]{4}))?/gi;

/** One spelling for every way to escape a text: `\"\\u00f1\"` gives `"ñ"`. A control character keeps its letter, as in `n`. */
function withoutEscapes(text: string): string {
  return text.replace(LAYERED_ESCAPE, (_escape, code?: string) => {
    const character = code ? String.fromCharCode(Number.parseInt(code, 16)) : "";
    return character < " " ? escapeString(character).slice(1) : character;
  });
}

/** JSON in a string matters only if it has the key that is `wanted`, however often it was stringified. */
function mayHold(index: SpanIndex, node: number, wanted: string | undefined): boolean {
  if (index.firstByte[node] === RAW_MARKER) return true;
  return wanted !== undefined && withoutEscapes(index.string(node)).includes(withoutEscapes(wanted));
}

function tallyHidden({ mask, omit }: Rule, ruling: Ruling, matches: number[], tally: RuleTally): void {
  if (!mask && !omit) return;
  tally.met += matches.length;
  for (const node of matches) {
    const actions = ruling.actionsOf(node);
    if (actions?.omit) tally.omit += Number(omit === true);
    else if (actions?.mask) tally.mask += Number(mask === true);
  }
}

function tallyPicked(keys: string[], ruling: Ruling, picked: number[], tally: RuleTally): void {
  const { index } = ruling.piece;
  for (const node of picked) {
    if (!index.isObject(node)) continue;
    const { omit, mask, pick } = ruling.actionsOf(node) ?? {};
    tally.met++;
    for (const member of index.children(node)) {
      const key = index.key(member);
      if (keys.includes(key)) tally.pickedKeys.add(key);
      else if (!omit && !mask && pick === keys) tally.pick++;
    }
  }
}

/** Whether a rule has already been applied to all that is inside a value that JSON lacks, given as its text. */
type WasApplied = (rule: Rule, raw: string) => boolean;

function tallyOpaque(plan: Plan, ruling: Ruling, rule: number, tally: RuleTally, wasApplied?: WasApplied): void {
  const { piece } = ruling;
  const given = plan.options.rules[rule];
  const { path, pick } = given;
  const name = lastNameOf(path);
  // In JSON that a string holds: the key that the path ends in, or for a pick any key.
  const wanted = pick ? '":' : name && quoteString(name);
  for (const node of Uint32Array.from(new Set(ruling.closed[rule])).sort()) {
    if (!mayHold(piece.index, node, wanted) || ruling.stateOf(node) !== SHOWN) continue;
    if (piece.index.firstByte[node] === RAW_MARKER && wasApplied?.(given, piece.index.raw(node))) continue;
    tally.opaque++;
    tally.firstOpaque ??= plan.pieces.pathOf({ piece, node });
  }
}

function emptyTally(): RuleTally {
  return { matches: 0, met: 0, omit: 0, mask: 0, pick: 0, pickedKeys: new Set(), opaque: 0, firstOpaque: undefined };
}

export function* auditRules(plan: Plan, wasApplied?: WasApplied): Work<RuleTally[]> {
  const tallies = plan.rules.map(emptyTally);
  yield* plan.pieces.walk(true, (piece) => {
    const ruling = plan.ruling(piece);
    for (const [rule, tally] of tallies.entries()) {
      tally.matches += ruling.matches[rule].length;
      if (!plan.rules[rule].hides) continue;
      const given = plan.options.rules[rule];
      tallyHidden(given, ruling, ruling.matches[rule], tally);
      if (given.pick) tallyPicked(given.pick, ruling, ruling.picked[rule], tally);
      tallyOpaque(plan, ruling, rule, tally, wasApplied);
    }
    const inner = piece.long && ruling.bequeath();
    return inner?.rules.some(({ pending, isPicked }) => isPicked || pending.length > 0) ? true : undefined;
  });
  return tallies;
}
