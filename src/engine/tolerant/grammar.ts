/* JSON's grammar over tokens, with a way on from every token in every state, each at a cost. */
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  isCloser,
  isOpener,
  OPEN_ARRAY,
  OPEN_OBJECT,
  TO_CLOSER,
} from "../text/codes.ts";
import { type Frame, type Layout, UNKNOWN } from "./layout.ts";
import { JUNK, MID_LINE, type Tokens, WORD } from "./tokens.ts";

export type Expectation = "root" | "first" | "key" | "item" | "colon" | "value" | "comma" | "end";

/** A change to the token sequence. `kind` is the punctuation that is put in. */
export interface Mend {
  action:
    | "insert"
    | "delete"
    | "replace"
    | "retype"
    | "trailing-comma"
    | "add-key"
    | "add-value"
    | "add-colon-value"
    | "add-document";
  /** The token that it changes, or goes before. */
  token: number;
  kind: number;
  /** It was chosen among several. */
  guess?: boolean;
}

/** A slip is likelier than a missing value, and dropping junk is next to free. */
export const COSTS = {
  edit: 1,
  junk: 0.5,
  bareKey: 0.5,
  opener: 1.05,
  value: 1.15,
  retype: 1.2,
  /** In Python, `{1, 2}` is no slip. */
  set: 0.8,
  /** `[[1], 2]`, in a text that lacks a bracket. */
  unlikeSiblings: 0.6,
  document: 1.3,
  colon: 1.5,
  key: 2.5,
};

/** These say nothing about whether the brackets before them were read rightly. */
const HARMLESS: Mend["action"][] = ["add-document", "retype", "trailing-comma"];

function costOf({ action, kind }: Mend, old: number, isPython: boolean): number {
  if (action === "retype") return isPython && kind === OPEN_ARRAY ? COSTS.set : COSTS.retype;
  if (isOpener(old) && (action === "delete" || (action === "replace" && !isOpener(kind)))) return COSTS.opener;
  return old === JUNK && action !== "insert" && !isOpener(kind) && !isCloser(kind) ? COSTS.junk : COSTS.edit;
}

export interface Context {
  text: string;
  tokens: Tokens;
  /** Set when indentation is needed to place the brackets. */
  layout: Layout | undefined;
  isPython: boolean;
  /** The text before this offset is made up, and cannot be edited. */
  from: number;
}

/** Where the real reading writes what it finds. Trial readings write nothing. */
export interface Findings {
  mends: Mend[];
  /** For each token, 1 if it is a key. */
  isKey: Uint8Array;
}

export class Reading {
  expects: Expectation = "root";
  frame: Frame | undefined = undefined;
  cost = 0;
  /** The number of times that a token did not fit. */
  faults = 0;
  /** Opening less closing brackets in the whole text, as mended so far. */
  surplusSquare = 0;
  surplusCurly = 0;
  documents = 0;
  lineIndent = 0;
  lastComma = 0;
  findings: Findings | undefined = undefined;
  private readonly context: Context;

  constructor(context: Context) {
    this.context = context;
  }

  copy(other: Reading): this {
    this.expects = other.expects;
    this.frame = other.frame;
    this.cost = other.cost;
    this.surplusSquare = other.surplusSquare;
    this.surplusCurly = other.surplusCurly;
    this.documents = other.documents;
    this.lineIndent = other.lineIndent;
    this.lastComma = other.lastComma;
    return this;
  }

  /** Each unpaired bracket will cost an edit somewhere. */
  get debt(): number {
    return Math.abs(this.surplusSquare) + Math.abs(this.surplusCurly);
  }

  /** Reads `token` as it stands, with the plainest mend if it does not fit. */
  step(token: number): void {
    const { tokens } = this.context;
    if (tokens.indent(token) !== MID_LINE) this.lineIndent = tokens.indent(token);
    this.take(tokens.kind(token), token, tokens.indent(token));
  }

  /** Applies a mend that the search chose. Returns the token to go on with. */
  apply(mend: Mend): number {
    const { action, token, kind } = mend;
    const { tokens } = this.context;
    const old = tokens.kind(token);
    this.findings?.mends.push(mend);
    this.cost += costOf(mend, old, this.context.isPython);
    if (action === "insert") {
      this.count(kind, 1);
      if (isOpener(kind))
        this.open(
          kind,
          kind,
          token,
          tokens.indent(token) === MID_LINE || this.expects === "value" ? this.lineIndent : UNKNOWN,
          -1,
        );
      else this.take(kind, token, UNKNOWN);
      // `[{"a":1{"a":2}]` has lost a closer together with its comma.
      if (this.frame && kind === CLOSE_OBJECT && old === OPEN_OBJECT && !isCloser(tokens.kind(token + 1))) {
        this.findings?.mends.push({ action: "insert", token, kind: COMMA });
        this.takeComma(token, UNKNOWN);
      }
      return token;
    }
    if (tokens.indent(token) !== MID_LINE) this.lineIndent = tokens.indent(token);
    if (action === "retype") this.open(kind, old, token + 1, this.lineIndent);
    else this.count(old, -1);
    if (action === "replace") {
      this.count(kind, 1);
      this.take(kind, token, tokens.indent(token));
    }
    return token + 1;
  }

  /** Whether punctuation of this kind can come next with no mend. */
  accepts(kind: number): boolean {
    const { expects, frame } = this;
    if (kind === COLON) return expects === "colon";
    if (kind === COMMA) return expects === "comma";
    if (isCloser(kind)) return (expects === "comma" || expects === "first") && frame?.writtenCloser === kind;
    return (
      expects === "root" ||
      expects === "value" ||
      expects === "item" ||
      (expects === "first" && frame?.closer === CLOSE_ARRAY)
    );
  }

  private count(kind: number, change: number): void {
    if (kind === OPEN_ARRAY) this.surplusSquare += change;
    else if (kind === CLOSE_ARRAY) this.surplusSquare -= change;
    else if (kind === OPEN_OBJECT) this.surplusCurly += change;
    else if (kind === CLOSE_OBJECT) this.surplusCurly -= change;
  }

  private mend(action: Mend["action"], token: number, kind: number, cost: number): void {
    this.cost += cost;
    const isLoneScalar = action === "add-document" && !isOpener(this.context.tokens.kind(token));
    if (!HARMLESS.includes(action) || isLoneScalar) this.faults++;
    this.findings?.mends.push({ action, token, kind });
  }

  /** `indent` is UNKNOWN for punctuation that the text does not have. */
  private take(kind: number, token: number, indent: number): void {
    if (kind === COMMA) this.takeComma(token, indent);
    else if (isCloser(kind)) this.takeCloser(kind, token, indent);
    else if (kind === JUNK) this.mend("delete", token, kind, COSTS.junk);
    else if (kind !== COLON) this.takeValue(kind, token, indent);
    else if (this.expects === "colon") this.expects = "value";
    else this.mend("delete", token, kind, COSTS.colon);
  }

  /** Supplies what a member lacks when a comma, a closer or the end comes too soon. */
  completeMember(token: number): void {
    if (this.expects !== "colon" && this.expects !== "value") return;
    this.mend(this.expects === "colon" ? "add-colon-value" : "add-value", token, 0, COSTS.value);
    this.expects = "comma";
  }

  private takeComma(token: number, indent: number): void {
    const { layout, tokens } = this.context;
    this.completeMember(token);
    if (this.expects === "comma") {
      if (layout && indent >= 0) this.cost += layout.costOfEntry(this.frame, COMMA, indent);
      this.expects = this.frame?.closer === CLOSE_OBJECT ? "key" : "item";
      this.lastComma = token;
    } else {
      // Between documents it is the comma that their array will need.
      const next = tokens.kind(token + 1);
      const separatesDocuments =
        this.expects === "end" && next !== 0 && next !== JUNK && next !== COLON && next !== COMMA && !isCloser(next);
      if (!separatesDocuments) this.mend("delete", token, COMMA, COSTS.edit);
    }
  }

  private takeCloser(kind: number, token: number, indent: number): void {
    this.completeMember(token);
    // `"d":,}` shows a value that was left out more surely than two wrong signs.
    const followsGap = this.context.tokens.kind(token - 2) === COLON;
    if (this.expects === "key" || this.expects === "item")
      this.mend("trailing-comma", this.lastComma, COMMA, followsGap ? 0 : COSTS.edit);
    for (let frame = this.frame; frame; frame = this.frame) {
      const { writtenCloser } = frame;
      this.frame = frame.parent;
      this.expects = frame.parent ? "comma" : "end";
      if (writtenCloser === kind) {
        if (this.context.layout && indent !== UNKNOWN) this.cost += this.context.layout.costOfClosing(frame, indent);
        if (frame.closer !== kind) this.mend("retype", token, frame.closer, 0);
        return;
      }
      // `{"a":[1}`: the array lacks its closer if the text has too few of them and enough of this one.
      const [own, other] =
        writtenCloser === CLOSE_ARRAY
          ? [this.surplusSquare, this.surplusCurly]
          : [this.surplusCurly, this.surplusSquare];
      const isMissing = frame.parent && own > 0 && other >= 0;
      this.mend(isMissing ? "insert" : "replace", token, frame.closer, COSTS.edit);
      this.count(writtenCloser, 1);
      if (!isMissing) {
        this.count(kind, -1);
        return;
      }
    }
    this.mend("delete", token, kind, COSTS.edit);
    this.count(kind, -1);
  }

  private takeValue(kind: number, token: number, indent: number): void {
    const { layout, tokens, text } = this.context;
    const { frame } = this;
    // In `"a" "b": 2`, the second string is the next key, not the value of the first.
    const isNextKey =
      !isOpener(kind) &&
      tokens.kind(token + 1) === COLON &&
      (this.expects === "colon" || (this.expects === "value" && indent >= 0));
    if (isNextKey && tokens.kind(token + 2) !== COMMA && !isCloser(tokens.kind(token + 2))) {
      this.mend(this.expects === "colon" ? "add-colon-value" : "add-value", token, COMMA, COSTS.colon);
      this.expects = "key";
    } else if (this.expects === "end")
      this.mend(
        "add-document",
        token,
        COMMA,
        this.documents++ === 0 ? COSTS.document : tokens.kind(token - 1) === COMMA || indent === 0 ? 0 : COSTS.edit,
      );
    else if (this.expects === "comma") this.mend("insert", token, COMMA, COSTS.edit);
    else if (this.expects === "colon") this.mend("insert", token, COLON, COSTS.edit);
    const isMemberValue = this.expects === "value" || this.expects === "colon";
    if (layout && indent >= 0) {
      this.cost += isMemberValue && frame ? layout.costOfValue(frame, indent) : layout.costOfEntry(frame, kind, indent);
    }
    if (this.expects === "item" && layout) this.cost += this.costOfItem(kind, token);
    const isKey = !isMemberValue && frame?.closer === CLOSE_OBJECT;
    if (this.findings) this.findings.isKey[token] = Number(isKey);
    if (isOpener(kind)) {
      if (isKey) this.mend("add-key", token, 0, COSTS.key);
      this.open(kind, kind, token + 1, this.lineIndent);
    } else if (isKey) {
      const isUnlikely = kind === WORD && tokens.kind(token + 1) !== COLON && /[\dtfn-]/.test(text[tokens.from(token)]);
      if (isUnlikely) this.cost += COSTS.bareKey;
      this.expects = "colon";
    } else this.expects = frame ? "comma" : "end";
  }

  /** A row among rows that has lost a bracket starts with a scalar after a list, or a list after a scalar. */
  private costOfItem(kind: number, token: number): number {
    const before = this.context.tokens.kind(token - 2);
    const hasLostOpener = this.surplusSquare < 0 && before === CLOSE_ARRAY && !isOpener(kind);
    const hasLostCloser =
      this.surplusSquare > 0 && kind === OPEN_ARRAY && !isCloser(before) && this.frame?.parent?.closer === CLOSE_ARRAY;
    return hasLostOpener || hasLostCloser ? COSTS.unlikeSiblings : 0;
  }

  private open(kind: number, written: number, first: number, indent: number, opener = first - 1): void {
    const { tokens, layout } = this.context;
    const entryIndent = first < tokens.length ? tokens.indent(first) : MID_LINE;
    const depth = (this.frame?.depth ?? 0) + 1;
    this.frame = {
      closer: kind + TO_CLOSER,
      writtenCloser: written + TO_CLOSER,
      indent,
      entryIndent,
      opener,
      depth,
      parent: this.frame,
    };
    this.expects = "first";
    if (layout) this.cost += layout.costOfOpening(this.frame, first);
  }
}
