/* Works out, from the options and the rules, what is written and in which style. */
import { hidesData, indentText } from "../options/resolve.ts";
import { ACTION_OPTIONS, defaultsOf } from "../options/table.ts";
import type { Actions, ResolvedOptions, Rule, Style } from "../options/types.ts";
import type { CompileQuery } from "../query/types.ts";
import { sortMembers } from "../spans/keys.ts";
import type { SpanIndex } from "../spans/span-index.ts";
import { encodeText } from "../text/utf8.ts";
import { RuleVeil } from "./veil.ts";

/** A style with what the writer would otherwise work out for each value. */
export interface Pen extends Style {
  indentBytes: Uint8Array;
  respellsStrings: boolean;
  respellsNumbers: boolean;
}

const NO_ACTIONS = defaultsOf<Actions>(ACTION_OPTIONS);

const MINIFIED: Partial<Style> = {
  minify: true,
  arrays: "inline",
  objects: "inline",
  inlineLimit: 0,
  spaceAfterComma: false,
  spaceAfterColon: false,
  spaceBeforeColon: false,
  padArrays: false,
  padObjects: false,
  indexComments: false,
};

/** Spelled out because an object spread with this many fields becomes a slow dictionary. */
function makePen(given: Style): Pen {
  const style = given.minify ? { ...given, ...MINIFIED } : given;
  return {
    minify: style.minify,
    indent: style.indent,
    sortKeys: style.sortKeys,
    arrays: style.arrays,
    objects: style.objects,
    inlineLimit: style.inlineLimit,
    entriesPerLine: style.entriesPerLine,
    breakAfterOpen: style.breakAfterOpen,
    breakBeforeClose: style.breakBeforeClose,
    breakAfterKey: style.breakAfterKey,
    expandEmpty: style.expandEmpty,
    commaFirst: style.commaFirst,
    spaceAfterComma: style.spaceAfterComma,
    spaceAfterColon: style.spaceAfterColon,
    spaceBeforeColon: style.spaceBeforeColon,
    padArrays: style.padArrays,
    padObjects: style.padObjects,
    keyWidth: style.keyWidth,
    quotes: style.quotes,
    quoteKeys: style.quoteKeys,
    escapes: style.escapes,
    shortEscapes: style.shortEscapes,
    radix: style.radix,
    exponent: style.exponent,
    indexComments: style.indexComments,
    indentBytes: encodeText(indentText(style.indent)),
    respellsStrings: style.quotes !== "double" || style.escapes !== "keep",
    respellsNumbers: style.radix !== 10 || style.exponent !== "keep",
  };
}

export class Plan {
  readonly index: SpanIndex;
  readonly options: ResolvedOptions;
  /** For each rule, the number of nodes that it matches. */
  readonly ruleCounts: number[] = [];
  /** The nodes that each rule which hides data matches, by its place in the options. */
  readonly hiddenBy = new Map<number, number[]>();
  /** The query's matches, less those that the rules hide. */
  readonly matches: number[] | undefined;
  /** One for each set of rules that holds somewhere. The first has no rule. */
  readonly pens: Pen[];
  /** The query came upon values that the rules hide. */
  readonly hidesMatches: boolean = false;
  private readonly actions = new Map<number, Actions>();
  private readonly penNumbers: Uint32Array | undefined;
  private readonly dropsEntries: boolean;
  private madeVeil: RuleVeil | undefined;

  constructor(index: SpanIndex, options: ResolvedOptions, compile: CompileQuery) {
    this.index = index;
    this.options = options;
    this.pens = [this.penFor([])];
    this.dropsEntries = options.rules.some((rule) => rule.omit);
    if (options.rules.length > 0) this.penNumbers = this.applyRules(compile);
    if (options.query !== null) {
      const { veil } = this;
      const matches = compile(options.query)(index, { veil });
      this.matches = veil ? matches.filter((node) => !veil.isHidden(node)) : matches;
      this.hidesMatches = veil?.wasMet ?? false;
    }
  }

  pen(node: number): Pen {
    return this.pens[this.penNumbers ? this.penNumbers[node] : 0];
  }

  actionsOf(node: number): Actions | undefined {
    return this.actions.size > 0 ? this.actions.get(node) : undefined;
  }

  /** Whether the rules keep the value of `node` out of the output. */
  hides(node: number): boolean {
    const { veil } = this;
    return veil !== undefined && (veil.isHidden(node) || veil.isMasked(node));
  }

  /** A cheap bound on a container's one-line width: a character for each value and one between them. */
  leastWidth(container: number): number {
    const mayShrink = container < 0 || this.actions.size > 0 || this.options.maxDepth !== null;
    return mayShrink ? 0 : 2 * (this.index.next[container] - container) - 1;
  }

  /** The children to write, or undefined when they are simply all of them in order. */
  entries(container: number, pen: Pen): number[] | undefined {
    const { index } = this;
    const isObject = index.isObject(container);
    const actions = isObject ? this.actionsOf(container) : undefined;
    const order = isObject && pen.sortKeys;
    if (!order && !this.dropsEntries && !actions?.pick && !actions?.keyOrder) return undefined;
    let entries = index.children(container);
    if (this.dropsEntries) entries = entries.filter((child) => !this.actions.get(child)?.omit);
    if (order) entries = sortMembers(index, entries, order);
    if (actions?.pick) entries = this.rank(entries, actions.pick, true);
    return actions?.keyOrder ? this.rank(entries, actions.keyOrder, false) : entries;
  }

  private rank(members: number[], keys: string[], dropsOthers: boolean): number[] {
    return members
      .map((member) => ({ member, rank: keys.indexOf(this.index.key(member)) }))
      .filter(({ rank }) => rank >= 0 || !dropsOthers)
      .sort((a, b) => (a.rank < 0 ? keys.length : a.rank) - (b.rank < 0 ? keys.length : b.rank))
      .map(({ member }) => member);
  }

  /** Undefined when no rule hides anything. */
  private get veil(): RuleVeil | undefined {
    if (this.hiddenBy.size > 0) this.madeVeil ??= new RuleVeil(this.index, this.actions);
    return this.madeVeil;
  }

  private penFor(rules: Rule[]): Pen {
    const { options } = this;
    const style: Style = Object.assign({}, options, ...rules);
    return makePen({ ...style, minify: style.minify || options.minify || options.jsonLines });
  }

  /** Returns each node's place in `pens`. A later rule wins, however deep the earlier one matches. */
  private applyRules(compile: CompileQuery): Uint32Array {
    const { index, actions } = this;
    const penNumbers = new Uint32Array(index.size);
    const rulesOfPen: Rule[][] = [[]];
    for (const rule of this.options.rules) {
      const nodes = [...new Set(compile(rule.path)(index))].sort((a, b) => a - b);
      if (hidesData([rule])) this.hiddenBy.set(this.ruleCounts.length, nodes);
      this.ruleCounts.push(nodes.length);
      const names = Object.keys(rule).filter((name) => name !== "path");
      if (names.some((name) => name in NO_ACTIONS)) {
        const alone = { ...NO_ACTIONS, ...rule };
        for (const node of nodes)
          actions.set(node, actions.has(node) ? { ...(actions.get(node) as Actions), ...rule } : alone);
      }
      if (names.every((name) => name in NO_ACTIONS)) continue;

      const successors: number[] = [];
      let done = 0;
      for (const node of nodes) {
        for (let at = Math.max(node, done); at < index.next[node]; at++) {
          const before = penNumbers[at];
          if (successors[before] === undefined) {
            const rules = [...rulesOfPen[before], rule];
            successors[before] = rulesOfPen.push(rules) - 1;
            this.pens.push(this.penFor(rules));
          }
          penNumbers[at] = successors[before];
        }
        done = Math.max(done, index.next[node]);
      }
    }
    return penNumbers;
  }
}
