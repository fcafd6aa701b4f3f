/* Turns the mends of the punctuation into departures: a place, a message and edits. */
import type { Edit, ProblemCode, Range } from "../problem.ts";
import { CLOSE_OBJECT, COLON, COMMA, isCloser, isOpener, OPEN_ARRAY, TO_CLOSER } from "../text/codes.ts";
import { deletion, insertion } from "../text/edits.ts";
import type { Cursor } from "./cursor.ts";
import { type Departure, type Departures, excerpt, JSONC, LOOSE, NEVER } from "./departures.ts";
import type { Mend } from "./grammar.ts";
import type { Lexed } from "./lexer.ts";
import { Peers } from "./peers.ts";
import type { Structure } from "./structure.ts";
import { JUNK, MID_LINE, STRING, type Tokens, WORD } from "./tokens.ts";

const character = String.fromCharCode;

function nameOf(kind: number): string {
  return kind === COMMA ? "a comma" : kind === COLON ? "a colon" : character(kind);
}

function containerOf(bracket: number): string {
  return character(bracket).match(/[{}]/) ? "object" : "array";
}

export class MendReporter {
  private readonly found: Departures;
  private readonly text: string;
  private readonly tokens: Tokens;
  private readonly peers: Peers;
  /** For each token, 1 if a mend deletes or replaces it. */
  private readonly isMended: Uint8Array;
  /** Pairs of brackets whose closing one is still to come. */
  private readonly pairs: Departure[] = [];
  private readonly documents: number[] = [];

  constructor(found: Departures, text: string, tokens: Tokens) {
    this.found = found;
    this.text = text;
    this.tokens = tokens;
    this.peers = new Peers(text);
    this.isMended = new Uint8Array(tokens.length);
  }

  /** `isRecord` if the text is one line of JSON Lines. */
  report({ mends, end }: Structure, { cutOff, cursor }: Lexed, isRecord: boolean): void {
    for (const { action, token } of mends) {
      if (action !== "insert" && !action.startsWith("add")) this.isMended[token] = 1;
    }
    const settled = mends.length;
    end.completeMember(this.tokens.length);
    const completion = mends.splice(settled)[0];
    const isDangling = end.expects === "key" || end.expects === "item";
    if (isDangling) this.isMended[end.lastComma] = 1;

    if (cutOff && isRecord) cutOff.message = cutOff.message.replace("The input", "The line");
    for (const mend of mends) this.reportMend(mend);
    this.reportGroups(cursor);
    this.reportLookAlikes();
    for (const pair of this.pairs) this.found.add(pair);
    if (end.frame) {
      let closers = completion ? (completion.action === "add-value" ? "null" : ":null") : "";
      for (let frame: typeof end.frame | undefined = end.frame; frame; frame = frame.parent)
        closers += character(frame.closer);
      this.reportEnd(isRecord ? "line" : "input", closers, isDangling ? end.lastComma : undefined, cutOff);
    }
    if (this.documents.length > 0) this.reportDocuments(isRecord);
  }

  private rangeOf(token: number): Range {
    return { from: this.tokens.from(token), to: this.tokens.to(token) };
  }

  private textOf(token: number): string {
    return excerpt(this.text, this.tokens.from(token), this.tokens.to(token));
  }

  /** Where something that follows the token before `token` belongs. */
  private endBefore(token: number): number {
    return token > 0 ? this.tokens.to(token - 1) : this.tokens.from(0);
  }

  private reportMissing(code: ProblemCode, at: number, message: string, edit: Edit, rest: Partial<Departure>): void {
    this.found.add({ code, from: at, to: at, message, edits: [edit], ...rest });
  }

  private reportMend(mend: Mend): void {
    const { action, token, kind, guess } = mend;
    const { found, tokens } = this;
    const range = this.rangeOf(token);
    const at = this.endBefore(token);
    if (action === "insert") this.reportInsert(mend);
    else if (action === "delete") this.reportDelete(mend);
    else if (action === "add-document") this.documents.push(token);
    else if (action === "retype") this.reportPair(token, kind);
    else if (action === "trailing-comma") {
      const level = this.text[range.from] === "," ? JSONC : NEVER;
      found.replace(range, "", {
        code: "trailing-comma",
        message: "JSON allows no comma after the last entry. Remove it.",
        level,
      });
    } else if (action === "replace" && this.isOpenerWrong(mend)) {
      const opener = character(tokens.kind(token) - TO_CLOSER);
      const message = `Expected ${opener} here, as elsewhere, not ${this.textOf(token - 1)}. Replace it.`;
      found.replace(this.rangeOf(token - 1), opener, { code: "mismatched-bracket", message, guess: true });
    } else if (action === "replace") {
      const code = kind === COMMA ? "missing-comma" : kind === COLON ? "missing-colon" : "mismatched-bracket";
      const why = isCloser(kind) ? ` to close the ${containerOf(kind)}` : "";
      const message = `Expected ${nameOf(kind)} here${why}, not ${this.textOf(token)}. Replace it.`;
      found.replace(range, character(kind), {
        code,
        message,
        guess: guess || isCloser(kind),
        removes: /\w/.test(this.textOf(token)),
      });
    } else if (action === "add-key") {
      const message = `This ${containerOf(tokens.kind(token))} is inside an object, so it needs a key. Add one.`;
      this.reportMissing("missing-key", range.from, message, insertion(range.from, '"":'), { guess: true });
    } else {
      const value = (action === "add-value" ? "null" : ":null") + (kind === COMMA ? "," : "");
      this.reportMissing("missing-value", at, "This key has no value. Add one, or null.", insertion(at, value), {
        guess: true,
      });
    }
  }

  /** Either half of `{]` may be the wrong one. */
  private isOpenerWrong({ token, kind }: Mend): boolean {
    const { tokens } = this;
    if (!isCloser(tokens.kind(token)) || tokens.kind(token - 1) !== kind - TO_CLOSER || this.isMended[token - 1])
      return false;
    const peer = this.peers.startOfPeer(tokens.from(token - 1), tokens.to(token));
    return peer === character(tokens.kind(token) - TO_CLOSER);
  }

  private reportInsert({ token, kind, ...mend }: Mend): void {
    const { tokens } = this;
    const at = this.endBefore(token);
    // Two strings that touch may be one.
    const guess =
      mend.guess || (at === tokens.from(token) && tokens.kind(token) === STRING && tokens.kind(token - 1) === STRING);
    const edit = insertion(at, character(kind));
    if (kind === COMMA) {
      this.reportMissing("missing-comma", at, "A comma is missing here. Add it.", edit, { level: LOOSE, guess });
    } else if (kind === COLON) {
      this.reportMissing("missing-colon", at, "A colon is missing after this key. Add it.", edit, { guess });
    } else if (isOpener(kind)) {
      const from = tokens.kind(token - 1) === COLON && tokens.indent(token) !== MID_LINE ? at : tokens.from(token);
      const message = `The ${edit.insert} that opens this ${containerOf(kind)} is missing. Add it.`;
      this.reportMissing("missing-bracket", from, message, insertion(from, edit.insert), { guess: true });
    } else {
      // A comma that starts a line has lost the bracket just before it.
      const from = tokens.kind(token) === COMMA ? tokens.from(token) : at;
      const message = `The ${edit.insert} that closes this ${containerOf(kind)} is missing. Add it.`;
      this.reportMissing("missing-bracket", at, message, insertion(from, edit.insert), { guess: true });
    }
  }

  private reportDelete({ token, guess }: Mend): void {
    const kind = this.tokens.kind(token);
    const text = this.textOf(token);
    let [code, message]: [ProblemCode, string] = ["unexpected-character", `${text} has no place here. Remove it.`];
    if (kind === COMMA) {
      code = token === this.tokens.length - 1 ? "trailing-comma" : "extra-comma";
      message = "This comma separates nothing. Remove it.";
    } else if (isCloser(kind) || isOpener(kind)) {
      code = "extra-bracket";
      message = `This ${text} has no partner. Remove it.`;
    } else if (/^(?:\.\.\.|…)/.test(text)) {
      message = `${text} stands for data that was left out, which cannot be brought back. Remove it.`;
    }
    this.found.replace(this.rangeOf(token), "", {
      code,
      message,
      guess: guess || kind === JUNK,
      removes: kind === JUNK,
    });
  }

  /** `(1, 2)`, `{1, 2}` and `["a" => 1]`: both brackets change, as one departure. */
  private reportPair(token: number, kind: number): void {
    const range = this.rangeOf(token);
    const edit = { ...range, insert: character(kind) };
    const written = this.textOf(token);
    if (isOpener(kind)) {
      const message = `A JSON ${containerOf(kind)} takes ${kind === OPEN_ARRAY ? "[ and ]" : "{ and }"}, not ${written}. Replace the pair.`;
      const level = kind === OPEN_ARRAY && (written === "(" || written === "{") ? LOOSE : NEVER;
      this.pairs.push({
        code: "mismatched-bracket",
        ...range,
        message,
        done: `Replaced ${written} and its partner with ${kind === OPEN_ARRAY ? "[ and ]" : "{ and }"}.`,
        level,
        edits: [edit],
        guess: written === "{" || written === "[",
      });
      return;
    }
    const pair = this.pairs.pop();
    if (pair) this.found.add({ ...pair, edits: [...pair.edits, edit] });
    else
      this.found.add({
        code: "mismatched-bracket",
        ...range,
        message: `Expected ${edit.insert} here, not ${written}. Replace it.`,
        edits: [edit],
      });
  }

  /** `(5)` is 5: parentheses round one value, with no comma, are no tuple. In PHP, `array(5)` is a list. */
  private reportGroups(cursor: Cursor): void {
    const { tokens, text, isMended } = this;
    if (!text.includes("(")) return;
    const open: number[] = [];
    let lastOpener = -1;
    for (let token = 0; token < tokens.length; token++) {
      if (isOpener(tokens.kind(token))) open.push(token);
      if (!isCloser(tokens.kind(token))) continue;
      const opener = open.pop() ?? -1;
      const holdsOne = isCloser(tokens.kind(token - 1)) ? lastOpener === opener + 1 : token === opener + 2;
      lastOpener = opener;
      if (opener < 0 || !holdsOne || isMended[opener] || tokens.kind(opener + 1) === COMMA || isMended[token]) continue;
      const [from, to] = [tokens.from(opener), tokens.from(token)];
      const isPhp = /array ?$/i.test(text.slice(Math.max(0, from - 6), from)) && text[from + 1] !== "[";
      if (text[from] !== "(" || text[to] !== ")" || isPhp) continue;
      isMended[opener] = isMended[token] = 1;
      this.found.add({
        code: "unexpected-character",
        ...this.rangeOf(opener),
        message: "JSON has no parentheses round a value. Remove them.",
        done: "Removed the parentheses round a value.",
        level: LOOSE,
        edits: [deletion(from, from + 1), deletion(to, to + 1)],
        guess: !cursor.author.isPython,
      });
    }
  }

  /** Punctuation that is in the right place but is not JSON's own character. */
  private reportLookAlikes(): void {
    const { tokens, text } = this;
    for (let token = 0; token < tokens.length; token++) {
      const kind = tokens.kind(token);
      if (kind === STRING || kind === WORD || this.isMended[token] || tokens.from(token) === tokens.to(token)) continue;
      if (text.charCodeAt(tokens.from(token)) === kind) continue;
      if (isOpener(kind) || isCloser(kind)) {
        this.reportPair(token, kind);
        continue;
      }
      const message = `Expected ${nameOf(kind)} here, not ${this.textOf(token)}. Replace it.`;
      this.found.replace(this.rangeOf(token), character(kind), {
        code: kind === COMMA ? "missing-comma" : "missing-colon",
        message,
      });
    }
  }

  private reportEnd(
    whole: string,
    closers: string,
    danglingComma: number | undefined,
    cutOff: Departure | undefined,
  ): void {
    const at = this.tokens.to(this.tokens.length - 1);
    const edits = [insertion(at, closers)];
    if (danglingComma !== undefined)
      edits.unshift(deletion(this.tokens.from(danglingComma), this.tokens.to(danglingComma)));
    if (cutOff) {
      cutOff.edits.push(...edits);
      return;
    }
    const what = closers.at(-1) === character(CLOSE_OBJECT) ? "object" : "array";
    const message = `The ${whole} ends before its ${what} does. It may have been cut off. Add ${excerpt(closers)} to close it.`;
    this.found.add({ code: "unexpected-end", from: at, to: at, message, edits, guess: true });
  }

  private reportDocuments(isRecord: boolean): void {
    const { tokens, documents, found } = this;
    const commaBefore = (token: number): boolean => tokens.kind(token - 1) === COMMA && !this.isMended[token - 1];
    const areContainers = [0, ...documents].every((token) => isOpener(tokens.kind(token)) && !commaBefore(token));
    const level = areContainers && !isRecord ? LOOSE : NEVER;
    let edits: Edit[] = [];
    if (isRecord) {
      edits = documents.map((token) =>
        commaBefore(token) ? { ...this.rangeOf(token - 1), insert: "\n" } : insertion(this.endBefore(token), "\n"),
      );
    } else if (!found.allows(level)) {
      edits = documents.filter((token) => !commaBefore(token)).map((token) => insertion(this.endBefore(token), ","));
      edits.push(insertion(tokens.from(0), "["), insertion(tokens.to(tokens.length - 1), "]"));
    }
    const message = isRecord
      ? "A second record starts here. Give each record its own line."
      : "A second document starts here, and JSON allows one. Put them in an array.";
    found.add({ code: "multiple-documents", ...this.rangeOf(documents[0]), message, level, edits, guess: true });
  }
}
