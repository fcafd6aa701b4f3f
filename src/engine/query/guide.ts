/* Helps to write a filter for one document: its keys, examples, and where a path stops. All see what the rules leave. */
import { CLOSE, Cursor, END, OPEN, PAUSE, SCALAR } from "../formats/cursor.ts";
import { MB } from "../limits.ts";
import type { ResolvedOptions } from "../options/types.ts";
import type { Pieces } from "../pieces/pieces.ts";
import { Workspace } from "../pieces/workspace.ts";
import { nearMiss } from "../text/near-miss.ts";
import { typeOf, type ValueType } from "../text/value-type.ts";
import { anywhere, type Path, toJsonPath } from "../tree/paths.ts";
import type { Work } from "../work.ts";
import { Plan } from "../writer/plan.ts";
import { hasMatch, isValidPath } from "./probe.ts";
import { readingsOf, splitSteps } from "./typed.ts";
import type { CompileQuery } from "./types.ts";

/** The shape of a path's matches is taken from this much of the document, once one has been found. */
const SAMPLED_BYTES = 8 * MB;
const SAMPLED_STEPS = 200_000;
const MOST_KEYS = 1000;
const MOST_COMPLETIONS = 50;
const LONGEST_EXAMPLE = 30;

/** What the matches of a path are, taken together. */
export interface Found {
  types: ValueType[];
  keys: string[];
  /** Of the longest array. */
  items: number;
}

export interface Stop extends Found {
  /** The longest start of the path that has a match, and the step that leaves none. */
  reached: string;
  step: string;
  /** A path like it that has a match. */
  suggestion?: string;
}

export interface Completion {
  label: string;
  /** The whole of the filter with it. */
  text: string;
}

export class Guide {
  private readonly pieces: Pieces;
  private readonly options: ResolvedOptions;
  private readonly compile: CompileQuery;

  constructor(pieces: Pieces, options: ResolvedOptions, compile: CompileQuery) {
    this.pieces = pieces;
    this.options = { ...options, sortKeys: false, maxDepth: null };
    this.compile = compile;
  }

  /** For a path with no match. */
  *findStop(path: string): Work<Stop> {
    const steps = splitSteps(path.slice(1));
    const startOf = (count: number): string => `$${steps.slice(0, count).join("")}`;
    let count = 0;
    while (count < steps.length - 1 && (yield* this.matches(startOf(count + 1)))) count++;
    const [reached, step = "", rest] = [startOf(count), steps[count], steps.slice(count + 1).join("")];
    const found = yield* this.survey(reached);
    const name = /^\.(\w+)$|^\['(.*)'\]$/su.exec(step)?.slice(1).join("");
    const near = name === undefined ? undefined : nearMiss(name, found.keys);
    const others =
      name === undefined
        ? []
        : [
            ...(found.items > 0 ? [`${reached}[*]${step}`] : []),
            ...(near ? [reached + toJsonPath([near]).slice(1)] : []),
            anywhere(name),
          ];
    for (const other of others)
      if (yield* this.matches(other + rest)) return { ...found, reached, step, suggestion: other + rest };
    return { ...found, reached, step };
  }

  /** For the text before the cursor. An empty one gets examples. */
  *complete(typed: string): Work<Completion[]> {
    if (typed.trim() === "") return this.examples().map((text) => ({ label: text, text }));
    const isPointer = typed[0] === "/";
    const [, before, mark, part] =
      (isPointer ? /^(.*)(\/)(.*)$/s : /^(.*?)(\.\.|\.|\[['"]|^(?!\$)|$)([\p{L}\p{N}_$@:-]*)$/su).exec(typed) ?? [];
    if (before === undefined) return [];
    // In a test, `@` is each entry of what stands before it.
    const base = before.replace(/\[\?(?:[^[\]]|\[[^[\]]*\])*@((?:\.[\w-]+|\[[^[\]]*\])*)$/, "[*]$1");
    const paths = readingsOf(base).flatMap((path) => (mark === ".." ? [path, `${path}..*`] : path));
    const [keys, types] = [new Set<string>(), new Set<ValueType>()];
    for (const path of paths.filter((each) => isValidPath(this.compile, each))) {
      const found = yield* this.survey(path, SAMPLED_BYTES);
      for (const key of found.keys) keys.add(key);
      for (const type of found.types) types.add(type);
    }
    const isAfterStep = mark === "" && before !== "";
    const spell = (key: string): string => {
      if (isPointer) return `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`;
      const step = toJsonPath([key]).slice(1);
      return mark === ".."
        ? `..${step.replace(/^\./, "")}`
        : mark === "" && before === ""
          ? step.replace(/^\./, "")
          : step;
    };
    const placeOf = (key: string): number => key.toLowerCase().indexOf(part.toLowerCase());
    // A key that is typed out comes first, so that the end of a long list cannot hide it.
    const rankOf = (key: string): number => (key === part ? -1 : Math.sign(placeOf(key)));
    const fitting = [...keys].filter((key) => placeOf(key) >= 0).sort((a, b) => rankOf(a) - rankOf(b));
    const completions = isAfterStep ? [] : fitting.map((key) => ({ label: key, text: before + spell(key) }));
    if (types.has("array") && part === "" && mark === ".") completions.push({ label: "[*]", text: `${before}[*]` });
    return completions.slice(0, MOST_COMPLETIONS);
  }

  private planFor(query: string | null): Plan {
    return new Plan(this.pieces, { ...this.options, query }, this.compile);
  }

  private *matches(path: string): Work<boolean> {
    return isValidPath(this.compile, path) && (yield* hasMatch(this.planFor(path).filter));
  }

  private *survey(path: string, mostBytes = Number.POSITIVE_INFINITY): Work<Found> {
    const { pieces } = this;
    const cursor = new Cursor(this.planFor(path), new Workspace());
    const [keys, types] = [new Set<string>(), new Set<ValueType>()];
    let [items, end] = [0, pieces.bytesRead + mostBytes];
    for (let steps = 0; steps < SAMPLED_STEPS && keys.size < MOST_KEYS && pieces.bytesRead <= end; steps++) {
      const event = cursor.next();
      if (event === END) break;
      if (event === PAUSE) yield;
      if ((event !== OPEN && event !== SCALAR) || cursor.depth === 0) continue;
      if (types.size === 0) end = pieces.bytesRead + SAMPLED_BYTES;
      if (cursor.depth === 1) types.add(cursor.placeholder ? "string" : typeOf(cursor.index.firstByte[cursor.node]));
      else if (cursor.isMember) keys.add(cursor.index.key(cursor.node));
      else items = Math.max(items, cursor.count + 1);
      if (cursor.depth === 2 && event === OPEN) cursor.skip();
    }
    return { types: [...types], keys: [...keys], items };
  }

  /** From the first record of the first list that has any, or else from the first value. */
  private examples(): string[] {
    const cursor = new Cursor(this.planFor(null), new Workspace());
    const [path, scalars]: [Path, { path: Path; text: string }[]] = [[], []];
    const isInRecord = (each: Path): boolean => typeof each.at(-1) === "string" && typeof each.at(-2) === "number";
    for (let steps = 0, event = cursor.next(); steps < 5000 && event !== END; steps++, event = cursor.next()) {
      if (event === PAUSE || event === CLOSE || cursor.depth === 0) continue;
      const { index, node, depth, isMember, count, placeholder } = cursor;
      path.splice(depth - 1, path.length, isMember ? index.key(node) : count);
      const isShort = event === SCALAR && !placeholder && index.to[node] - index.from[node] <= LONGEST_EXAMPLE;
      if (isShort && depth <= 8 && typeOf(index.firstByte[node]) !== "other")
        scalars.push({ path: [...path], text: index.text(node) });
    }
    const first = scalars.find((each) => isInRecord(each.path)) ?? scalars[0];
    if (!first) return ["$.*"];
    const key = first.path.at(-1);
    const widely = typeof key === "string" ? [anywhere(key)] : [];
    if (!isInRecord(first.path)) return [toJsonPath(first.path), ...widely, "$.*"];
    const record = toJsonPath(first.path.slice(0, -1));
    const list = toJsonPath(first.path.slice(0, -2)).replace(/\[\d+\]/g, "[*]");
    const tested =
      scalars.find((each) => toJsonPath(each.path.slice(0, -1)) === record && /^-?\d/.test(each.text)) ?? first;
    const stepTo = (each: Path): string => toJsonPath(each.slice(-1)).slice(1);
    const test = `@${stepTo(tested.path)} ${/^-?\d/.test(tested.text) ? ">=" : "=="} ${tested.text}`;
    return [`${list}[*]${stepTo(first.path)}`, `${list}[?${test}]`, `${list}[0:3]`, ...widely];
  }
}
