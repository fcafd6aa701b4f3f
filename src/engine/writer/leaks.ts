import type { Leak } from "../leak.ts";
import type { CompileQuery } from "../query/types.ts";
import { ROOT, type SpanIndex } from "../spans/span-index.ts";
import { isOpener, QUOTE, RAW_MARKER } from "../text/codes.ts";
import { quoteString, unescapeString } from "../text/strings.ts";
import { encodeText } from "../text/utf8.ts";
import { toJsonPath } from "../tree/paths.ts";
import type { Plan } from "./plan.ts";

/** The `.pw` or `['pw']` that ends a path. */
const LAST_NAME = /\.([\p{L}_][\p{L}\p{N}_]*)$|\[\s*(?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)")\s*\]$/u;
const STRING_LITERAL = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/gs;

function lastNameOf(path: string): string | undefined {
  const [, bare, single, double] = LAST_NAME.exec(path) ?? [];
  const quoted = single?.replaceAll("\\'", "'") ?? double;
  return bare ?? (quoted && unescapeString(quoted));
}

/** A key of the document that differs from `name` only in case. */
function keyLike(index: SpanIndex, name: string): string | undefined {
  const [length, lower] = [encodeText(name).length + 2, name.toLowerCase()];
  for (let node = 0; node < index.size; node++) {
    if (index.keyTo[node] - index.keyFrom[node] === length && index.key(node).toLowerCase() === lower)
      return index.key(node);
  }
  return undefined;
}

/** From the nearest to the widest: the same for each record, the same without the records, and the key at any depth. */
function* pathsLike(path: string, index: SpanIndex): Generator<string> {
  if (index.isArray(ROOT)) yield `$[*]${path.slice(1)}`;
  if (/^\$\[\*\]./.test(path)) yield `$${path.slice(4)}`;
  const name = lastNameOf(path);
  if (name === undefined) return;
  const anywhere = (key: string): string => `$..${toJsonPath([key]).replace(/^\$\.?/, "")}`;
  yield anywhere(name);
  yield anywhere(keyLike(index, name) ?? name);
}

function suggest(
  paths: Iterable<string>,
  countOf: (path: string) => number,
): { path: string; count: number } | undefined {
  for (const path of paths) {
    const count = countOf(path);
    if (count > 0) return { path, count };
  }
  return undefined;
}

/** `new Map([…])` and `User(pw=1)` have parts, as has JSON in a string. `ObjectId("5f")` and `/[a-z]/` have none. */
function mayHold(index: SpanIndex, node: number, wanted: string | undefined): boolean {
  if (index.firstByte[node] === RAW_MARKER) return /^[^/].*?[{[=]/s.test(index.raw(node).replace(STRING_LITERAL, '""'));
  const isJson = index.firstByte[node] === QUOTE && isOpener(index.bytes[index.from[node] + 1]);
  return isJson && wanted !== undefined && index.string(node).includes(wanted);
}

/** Where the rules of `plan` that hide data may have missed what they are for. */
export function findLeaks(plan: Plan, compile: CompileQuery): Leak[] {
  const { index, options } = plan;
  return [...plan.hiddenBy].flatMap(([rule, nodes]): Leak[] => {
    const { path, mask, omit, pick } = options.rules[rule];
    const name = lastNameOf(path);
    // In JSON that a string holds: the key that the path ends in, or for a pick any key.
    const wanted = pick ? '":' : name && quoteString(name);
    const opaque = new Set<number>();
    const onScalar = (node: number): void => {
      if (mayHold(index, node, wanted) && !plan.hides(node)) opaque.add(node);
    };
    compile(path)(index, { onScalar });
    // Picking keys looks inside the matches themselves.
    if (pick) for (const node of nodes) if (!index.isContainer(node)) onScalar(node);
    const [first] = opaque;
    if (first !== undefined)
      return [{ rule, kind: "opaque", count: opaque.size, firstPath: toJsonPath(index.path(first)) }];
    // Only an object has keys to pick.
    const isMet = (node: number): boolean => mask || omit || index.isObject(node);
    if (nodes.some(isMet)) return [];
    const paths = nodes.length > 0 ? [`${path}[*]`] : pathsLike(path, index);
    const suggestion = suggest(paths, (other) => new Set(compile(other)(index).filter(isMet)).size);
    // Another rule may be there for documents of this shape.
    const isCovered =
      suggestion &&
      compile(suggestion.path)(index).every((node) => plan.hides(node) || (pick && plan.actionsOf(node)?.pick));
    return isCovered ? [] : [{ rule, kind: "unmatched", hasMatches: nodes.length > 0, suggestion }];
  });
}
