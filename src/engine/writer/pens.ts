import { indentText } from "../options/resolve.ts";
import type { ResolvedOptions, Rule, Style } from "../options/types.ts";
import { encodeText } from "../text/utf8.ts";

/** A style with what the writer would otherwise work out for each value. */
export interface Pen extends Style {
  indentBytes: Uint8Array;
  respellsStrings: boolean;
  respellsNumbers: boolean;
}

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

/** A numbered pen for each set of rules that holds somewhere. Number 0 has no rule. */
export class Pens {
  readonly all: Pen[] = [];
  private readonly options: ResolvedOptions;
  private readonly rules: Rule[][] = [];
  private readonly successors: Map<Rule, number>[] = [];

  constructor(options: ResolvedOptions) {
    this.options = options;
    this.add([]);
  }

  /** The number of the pen that `rule` makes of pen number `before`. */
  after(before: number, rule: Rule): number {
    const known = this.successors[before].get(rule);
    if (known !== undefined) return known;
    this.successors[before].set(rule, this.all.length);
    return this.add([...this.rules[before], rule]);
  }

  private add(rules: Rule[]): number {
    const { options } = this;
    const style: Style = Object.assign({}, options, ...rules);
    this.rules.push(rules);
    this.successors.push(new Map());
    return this.all.push(makePen({ ...style, minify: style.minify || options.minify || options.jsonLines })) - 1;
  }
}
