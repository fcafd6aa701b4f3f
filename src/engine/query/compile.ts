/* Turns a JSONPath's syntax tree into closures over the index. Nothing is evaluated as code. */
import { LIMITS } from "../limits.ts";
import { limitError } from "../problem.ts";
import { buildIndex } from "../spans/build.ts";
import { keyMatcher } from "../spans/keys.ts";
import { ROOT, type SpanIndex } from "../spans/span-index.ts";
import { encodeText } from "../text/utf8.ts";
import { isEqual, isLess, type MaybeOperand, type Operand, operandOf, visibleChildren } from "./compare.ts";
import { compilePattern } from "./i-regexp.ts";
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
import type { Query, QueryContext, Veil } from "./types.ts";

type Select = (node: number, found: number[]) => void;
type Nodes = (current: number) => number[];
type Test = (current: number) => boolean;
type Evaluate = (current: number) => MaybeOperand;
type Shorthand = Exclude<Segment["node"], { type: "BracketedSelection" }>;

const ARITY = new Map([
  ["length", 1],
  ["count", 1],
  ["value", 1],
  ["match", 2],
  ["search", 2],
]);

export function compileQuery(path: string): Query {
  const { segments, numbers } = parseQuery(path);
  const run: Query = (index, { veil, onScalar } = {}) =>
    new Compiler(path, numbers, index, veil).segments(segments, onScalar)(ROOT);
  // Compiling finds the faults of type that parsing leaves, before any document is read.
  run(buildIndex(encodeText("0"), 1, false));
  return run;
}

function numberOperand(value: number): Operand {
  return { type: "number", text: String(value) };
}

function isSingular({ type, node }: Segment): boolean {
  if (type !== "ChildSegment") return false;
  if (node.type !== "BracketedSelection") return node.type === "MemberNameShorthand";
  return node.selectors.length === 1 && ["NameSelector", "IndexSelector"].includes(node.selectors[0].type);
}

class Compiler {
  private readonly path: string;
  private readonly numbers: string[];
  private readonly index: SpanIndex;
  private readonly veil: Veil | undefined;

  constructor(path: string, numbers: string[], index: SpanIndex, veil: Veil | undefined) {
    this.veil = veil;
    this.path = path;
    this.numbers = numbers;
    this.index = index;
  }

  segments(segments: Segment[], onScalar?: QueryContext["onScalar"]): Nodes {
    return chain(segments.map((segment) => this.segment(segment, onScalar)));
  }

  private segment({ type, node }: Segment, onScalar: QueryContext["onScalar"]): Select {
    const { index } = this;
    const selectors = (node.type === "BracketedSelection" ? node.selectors : [node]).map((each) => this.selector(each));
    return (start, found) => {
      const end = type === "DescendantSegment" ? index.next[start] : start + 1;
      for (let at = start; at < end; at++) {
        if (index.isContainer(at)) for (const select of selectors) select(at, found);
        else onScalar?.(at);
      }
    };
  }

  private selector(selector: Selector | Shorthand): Select {
    const { index } = this;
    switch (selector.type) {
      case "WildcardSelector":
        return this.childrenWhere(() => true);
      case "FilterSelector": {
        const [{ veil }, test] = [this, this.logical(selector.value)];
        return this.childrenWhere(veil ? (child) => !veil.isHidden(child) && test(child) : test);
      }
      case "NameSelector":
      case "MemberNameShorthand": {
        const select = this.childrenWhere(keyMatcher(index, selector.value));
        return (node, found) => index.isObject(node) && select(node, found);
      }
      case "IndexSelector": {
        const at = this.integer(selector.value) as number;
        return (node, found) => {
          const item = index.isArray(node) ? index.children(node).at(at) : undefined;
          if (item !== undefined) found.push(item);
        };
      }
      case "SliceSelector": {
        const [start, end, step] = [selector.start, selector.end, selector.step].map((value) => this.integer(value));
        return (node, found) => index.isArray(node) && slice(index.children(node), start, end, step ?? 1, found);
      }
    }
  }

  private childrenWhere(test: Test): Select {
    const { next } = this.index;
    return (node, found) => {
      for (let child = node + 1; child < next[node]; child = next[child]) if (test(child)) found.push(child);
    };
  }

  private integer(value: number | null): number | null {
    if (value === null || Number.isSafeInteger(value)) return value;
    throw badQuery(this.path, this.path.search(/-?\d{16}/), "this index is out of range");
  }

  private logical(expression: Logical): Test {
    switch (expression.type) {
      case "LogicalNotExpr": {
        const test = this.logical(expression.expression);
        return (current) => !test(current);
      }
      case "LogicalAndExpr":
      case "LogicalOrExpr": {
        const [left, right] = [this.logical(expression.left), this.logical(expression.right)];
        if (expression.type === "LogicalOrExpr") return (current) => left(current) || right(current);
        return (current) => left(current) && right(current);
      }
      case "TestExpr": {
        if (expression.expression.type === "FunctionExpr") return this.patternTest(expression.expression);
        const nodes = this.nodes(expression.expression);
        return (current) => nodes(current).length > 0;
      }
      case "ComparisonExpr":
        return this.comparison(expression.op, this.comparable(expression.left), this.comparable(expression.right));
    }
  }

  private comparison(operator: string, left: Evaluate, right: Evaluate): Test {
    const [low, high] = operator[0] === ">" ? [right, left] : [left, right];
    const orders = operator[0] === "<" || operator[0] === ">";
    const equates = operator.length === 2;
    return (current) => {
      const [a, b] = [low(current), high(current)];
      const holds = (orders && isLess(a, b)) || (equates && isEqual(this.index, a, b, this.veil));
      return operator === "!=" ? !holds : holds;
    };
  }

  private comparable(side: Comparable): Evaluate {
    if (side.type === "FunctionExpr") return this.valueCall(side);
    if (side.type === "Literal") {
      const { value } = side;
      const type = value === null ? "null" : (typeof value as "string" | "number" | "boolean");
      const operand: Operand = { type, text: typeof value === "number" ? (this.numbers[value] ?? "0") : String(value) };
      return () => operand;
    }
    // The parser wraps an index here in one more node than its types declare.
    const selectors = side.segments.map(({ node }) =>
      this.selector((node as { selector?: Selector }).selector ?? node),
    );
    // Of duplicate keys the last counts, as it does in JavaScript.
    return this.operand(rooted(this.visible(chain(selectors)), side.type === "AbsSingularQuery"), (nodes) =>
      nodes.at(-1),
    );
  }

  private operand(nodes: Nodes, choose: (nodes: number[]) => number | undefined): Evaluate {
    return (current) => {
      const node = choose(nodes(current));
      return node === undefined ? undefined : operandOf(this.index, node, this.veil);
    };
  }

  private nodes({ value }: Extract<Argument, { type: "FilterQuery" }>): Nodes {
    return rooted(this.visible(this.segments(value.segments)), value.type === "JsonPathQuery");
  }

  private visible(nodes: Nodes): Nodes {
    const { veil } = this;
    return veil ? (current) => nodes(current).filter((node) => !veil.isHidden(node)) : nodes;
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
    return this.operand(this.nodes(argument), (nodes) => nodes.at(-1));
  }

  private valueCall(call: Call): Evaluate {
    const [argument, second] = this.argumentsOf(call);
    if (second) throw this.misuse(call, "is a test, and has no value to compare");
    if (call.name === "length") {
      const evaluate = this.valueArgument(call, argument);
      return (current) => {
        const operand = evaluate(current);
        if (operand?.node !== undefined)
          return numberOperand(visibleChildren(this.index, operand.node, this.veil).length);
        return operand?.type === "string" ? numberOperand([...operand.text].length) : undefined;
      };
    }
    if (argument.type !== "FilterQuery") throw this.misuse(call, "takes a path");
    const nodes = this.nodes(argument);
    if (call.name === "count") return (current) => numberOperand(nodes(current).length);
    return this.operand(nodes, (found) => (found.length === 1 ? found[0] : undefined));
  }

  private patternTest(call: Call): Test {
    const given = this.argumentsOf(call);
    if (given.length === 1) throw this.misuse(call, "gives a value, which must be compared with something");
    const [subject, pattern] = given.map((argument) => this.valueArgument(call, argument));
    let compiled: { source: string; regexp: RegExp | undefined } | undefined;
    return (current) => {
      const [text, source] = [subject(current), pattern(current)];
      if (text?.type !== "string" || source?.type !== "string") return false;
      if (compiled?.source !== source.text) {
        compiled = { source: source.text, regexp: compilePattern(source.text, call.name === "match") };
      }
      return compiled.regexp?.test(text.text) ?? false;
    };
  }
}

function chain(steps: Select[]): Nodes {
  return (start) => {
    let nodes = [start];
    for (const step of steps) {
      const found: number[] = [];
      for (const node of nodes) {
        step(node, found);
        if (found.length > LIMITS.matches) throw limitError("matches");
      }
      nodes = found;
    }
    return nodes;
  };
}

/** A path from `$` inside a filter is the same for each node, so it runs once. */
function rooted(nodes: Nodes, isAbsolute: boolean): Nodes {
  if (!isAbsolute) return nodes;
  let found: number[] | undefined;
  return () => {
    found ??= nodes(ROOT);
    return found;
  };
}

function slice(items: number[], start: number | null, end: number | null, step: number, found: number[]): void {
  const { length } = items;
  const [least, most] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (at: number): number => Math.min(Math.max(at < 0 ? at + length : at, least), most);
  const first = start === null ? (step > 0 ? least : most) : clamp(start);
  const stop = end === null ? (step > 0 ? most : least) : clamp(end);
  for (let at = first; (stop - at) * step > 0; at += step) found.push(items[at]);
}
