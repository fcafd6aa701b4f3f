/* Turns a JSONPath's syntax tree into closures over pieces. Nothing is evaluated as code. */
import { OptionError } from "../options/resolve.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import { ROOT } from "../spans/span-index.ts";
import { isHighSurrogate, isLowSurrogate } from "../text/codes.ts";
import { countEntries, isEqual, isLess, type MaybeOperand, type Operand, operandOf } from "./compare.ts";
import {
  type Argument,
  badQuery,
  type Call,
  type Comparable,
  type Logical,
  parseQuery,
  type Segment,
  type Selector,
} from "./parse.ts";
import { isValidPath } from "./probe.ts";
import { PathSelection } from "./selection.ts";
import { entriesWhere, item, named, type Select, slice, type Test } from "./selectors.ts";
import { hintFor, readingsOf } from "./typed.ts";
import type { CompilePattern, CompileQuery, Query, Scope } from "./types.ts";

/** All that a filter ever needs of a list of nodes. */
interface Found {
  count: number;
  last: Located | undefined;
}

type Nodes = (piece: Piece, current: number) => Found;
type Evaluate = (piece: Piece, current: number) => MaybeOperand;
type Shorthand = Exclude<Segment["node"], { type: "BracketedSelection" }>;

const ARITY = new Map([
  ["length", 1],
  ["count", 1],
  ["value", 1],
  ["match", 2],
  ["search", 2],
]);

/** `compilePattern` is called only for `match()` and `search()`, so it can be loaded on use. */
export function queryCompiler(compilePattern: CompilePattern): CompileQuery {
  const compile: CompileQuery = (path) => {
    const { segments, numbers } = parseQuery(path);
    const query: Query = (scope) => new Compiler(path, numbers, scope, compilePattern).selection(segments);
    // Compiling reads no document, and finds the faults of type that parsing leaves.
    query({ pieces: undefined as unknown as Pieces });
    return query;
  };
  return (path) => {
    try {
      return compile(path);
    } catch (cause) {
      if (!(cause instanceof OptionError)) throw cause;
      const hint = hintFor(path);
      const meant = (hint ? [hint.path ?? ""] : readingsOf(path)).filter((each) => isValidPath(compile, each));
      const shown = meant.slice(0, /^data\b/.test(path) ? 2 : 1);
      const advice = [hint?.text, meant.length > 0 && `Did you mean ${shown.join(" or ")}?`].filter(Boolean);
      throw new OptionError([cause.message, ...advice].join(" "), { cause });
    }
  };
}

function numberOperand(value: number): Operand {
  return { type: "number", text: String(value) };
}

function isSingular({ type, node }: Segment): boolean {
  if (type !== "ChildSegment") return false;
  if (node.type !== "BracketedSelection") return node.type === "MemberNameShorthand";
  return node.selectors.length === 1 && ["NameSelector", "IndexSelector"].includes(node.selectors[0].type);
}

/** Whether an expression has an `@` of its own filter. One inside a further filter belongs to that. */
function usesCurrent(expression: unknown): boolean {
  if (typeof expression !== "object" || expression === null) return false;
  const { type } = expression as { type?: string };
  if (type === "RelQuery" || type === "RelSingularQuery") return true;
  return type !== "JsonPathQuery" && type !== "AbsSingularQuery" && Object.values(expression).some(usesCurrent);
}

/** What does not depend on `@` is the same for each node, so it is evaluated once. */
function hoisted<Value>(expression: unknown, evaluate: (piece: Piece, current: number) => Value): typeof evaluate {
  if (usesCurrent(expression)) return evaluate;
  let known: [Value] | undefined;
  return (piece, current) => {
    known ??= [evaluate(piece, current)];
    return known[0];
  };
}

function countCodePoints(text: string): number {
  let count = text.length;
  for (let at = 1; at < text.length; at++)
    if (isLowSurrogate(text.charCodeAt(at)) && isHighSurrogate(text.charCodeAt(at - 1))) count--;
  return count;
}

class Compiler {
  private readonly path: string;
  private readonly numbers: string[];
  private readonly scope: Scope;
  private readonly compilePattern: CompilePattern;

  constructor(path: string, numbers: string[], scope: Scope, compilePattern: CompilePattern) {
    this.path = path;
    this.numbers = numbers;
    this.scope = scope;
    this.compilePattern = compilePattern;
  }

  selection(segments: Segment[]): PathSelection {
    const compiled = segments.map(({ type, node }) => ({
      selectors: (node.type === "BracketedSelection" ? node.selectors : [node]).map((each) => this.selector(each)),
      isDescendant: type === "DescendantSegment",
    }));
    return new PathSelection(this.scope, compiled);
  }

  private selector(selector: Selector | Shorthand): Select {
    const { pieces, veil } = this.scope;
    switch (selector.type) {
      case "WildcardSelector":
        return entriesWhere(() => true);
      case "FilterSelector": {
        const test = this.logical(selector.value);
        return entriesWhere(veil ? (piece, node) => !veil.isHidden(piece, node) && test(piece, node) : test);
      }
      case "NameSelector":
      case "MemberNameShorthand":
        return named(selector.value);
      case "IndexSelector":
        return item(pieces, this.integer(selector.value) as number);
      case "SliceSelector":
        return slice(
          pieces,
          this.integer(selector.start),
          this.integer(selector.end),
          this.integer(selector.step) ?? 1,
        );
    }
  }

  private integer(value: number | null): number | null {
    if (value === null || Number.isSafeInteger(value)) return value;
    throw badQuery(this.path, this.path.search(/-?\d{16}/), "this index is out of range");
  }

  private logical(expression: Logical): Test {
    return hoisted(expression, this.test(expression));
  }

  private test(expression: Logical): Test {
    switch (expression.type) {
      case "LogicalNotExpr": {
        const test = this.logical(expression.expression);
        return (piece, current) => !test(piece, current);
      }
      case "LogicalAndExpr":
      case "LogicalOrExpr": {
        const [left, right] = [this.logical(expression.left), this.logical(expression.right)];
        if (expression.type === "LogicalOrExpr")
          return (piece, current) => left(piece, current) || right(piece, current);
        return (piece, current) => left(piece, current) && right(piece, current);
      }
      case "TestExpr": {
        if (expression.expression.type === "FunctionExpr") return this.patternTest(expression.expression);
        const nodes = this.nodes(expression.expression, 1);
        return (piece, current) => nodes(piece, current).count > 0;
      }
      case "ComparisonExpr":
        return this.comparison(expression.op, this.comparable(expression.left), this.comparable(expression.right));
    }
  }

  private comparison(operator: string, left: Evaluate, right: Evaluate): Test {
    const [low, high] = operator[0] === ">" ? [right, left] : [left, right];
    const orders = operator[0] === "<" || operator[0] === ">";
    const equates = operator.length === 2;
    return (piece, current) => {
      const [a, b] = [low(piece, current), high(piece, current)];
      const holds = (orders && isLess(a, b)) || (equates && isEqual(this.scope, a, b));
      return operator === "!=" ? !holds : holds;
    };
  }

  private comparable(side: Comparable): Evaluate {
    if (side.type === "FunctionExpr") return hoisted(side, this.valueCall(side));
    if (side.type === "Literal") {
      const { value } = side;
      const type = value === null ? "null" : (typeof value as "string" | "number" | "boolean");
      const operand: Operand = { type, text: typeof value === "number" ? (this.numbers[value] ?? "0") : String(value) };
      return () => operand;
    }
    // The parser wraps an index here in one more node than its types declare.
    const segments = side.segments.map(({ node }) => ({
      selectors: [this.selector((node as { selector?: Selector }).selector ?? node)],
      isDescendant: false,
    }));
    const nodes = this.found(new PathSelection(this.scope, segments), side.type === "AbsSingularQuery");
    return hoisted(side, this.operand(nodes));
  }

  /** Of duplicate keys the last counts, as it does in JavaScript. With `mustBeOnly`, there is then no value. */
  private operand(nodes: Nodes, mustBeOnly = false): Evaluate {
    return (piece, current) => {
      const { count, last } = nodes(piece, current);
      return last && (count === 1 || !mustBeOnly) ? operandOf(last, this.scope.veil) : undefined;
    };
  }

  private nodes({ value }: Extract<Argument, { type: "FilterQuery" }>, enough?: number): Nodes {
    return this.found(this.selection(value.segments), value.type === "JsonPathQuery", enough);
  }

  /** In a long container, it stops counting at `enough`. */
  private found(selection: PathSelection, isAbsolute: boolean, enough = Number.POSITIVE_INFINITY): Nodes {
    const from: Nodes = (piece, node) => {
      const found: Found = { count: 0, last: undefined };
      const runs =
        node === piece.stub
          ? selection.runsFrom({ piece, node })
          : [{ piece, nodes: selection.inPiece(piece, [node], 0) }];
      for (const run of runs) {
        if (!run?.nodes.length) continue;
        found.count += run.nodes.length;
        found.last = { piece: run.piece, node: run.nodes[run.nodes.length - 1] };
        if (found.count >= enough) break;
      }
      return found;
    };
    return isAbsolute ? () => from(this.scope.pieces.top, ROOT) : from;
  }

  private misuse({ name }: Call, reason: string): Error {
    return badQuery(this.path, this.path.indexOf(`${name}(`), `${name}() ${reason}`);
  }

  private argumentsOf(call: Call): Argument[] {
    const arity = ARITY.get(call.name);
    if (!arity) throw this.misuse(call, `is unknown; the functions are ${[...ARITY.keys()].join(", ")}`);
    if (call.arguments?.length !== arity)
      throw this.misuse(call, arity === 1 ? "takes one argument" : "takes two arguments");
    return call.arguments;
  }

  private valueArgument(call: Call, argument: Argument): Evaluate {
    if (argument.type === "Literal" || argument.type === "FunctionExpr") return this.comparable(argument);
    if (argument.type !== "FilterQuery" || !argument.value.segments.every(isSingular)) {
      throw this.misuse(call, "takes a single value, not a list or a test");
    }
    return hoisted(argument, this.operand(this.nodes(argument)));
  }

  private valueCall(call: Call): Evaluate {
    const [argument, second] = this.argumentsOf(call);
    if (second) throw this.misuse(call, "is a test, and has no value to compare");
    if (call.name === "length") {
      const evaluate = this.valueArgument(call, argument);
      return (piece, current) => {
        const operand = evaluate(piece, current);
        if (operand?.container) return numberOperand(countEntries(this.scope, operand.container));
        return operand?.type === "string" ? numberOperand(countCodePoints(operand.text)) : undefined;
      };
    }
    if (argument.type !== "FilterQuery") throw this.misuse(call, "takes a path");
    if (call.name === "value") return this.operand(this.nodes(argument, 2), true);
    const nodes = this.nodes(argument);
    return (piece, current) => numberOperand(nodes(piece, current).count);
  }

  private patternTest(call: Call): Test {
    const given = this.argumentsOf(call);
    if (given.length === 1) throw this.misuse(call, "gives a value, which must be compared with something");
    const [subject, pattern] = given.map((argument) => this.valueArgument(call, argument));
    let compiled: { source: string; pattern: ReturnType<CompilePattern> } | undefined;
    return (piece, current) => {
      const [text, source] = [subject(piece, current), pattern(piece, current)];
      if (text?.type !== "string" || source?.type !== "string") return false;
      if (compiled?.source !== source.text) {
        compiled = { source: source.text, pattern: this.compilePattern(source.text, call.name === "match") };
      }
      return compiled.pattern?.test(text.text) ?? false;
    };
  }
}
