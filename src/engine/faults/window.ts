/* Gives the tolerant reader a window that starts at a rest, and keeps what it finds up to the next one. */
import { KB } from "../limits.ts";
import type { Edit } from "../problem.ts";
import { AFTER_VALUE } from "../scanner/state.ts";
import { COMMA, isCloser, TO_CLOSER } from "../text/codes.ts";
import type { Author } from "../tolerant/author.ts";
import type { Part } from "../tolerant/cursor.ts";
import { type Departure, Departures, STRICT } from "../tolerant/departures.ts";
import { PUT_IN_ARRAY } from "../tolerant/done.ts";
import type { Mend } from "../tolerant/grammar.ts";
import type { Frame } from "../tolerant/layout.ts";
import { type Lexed, lex } from "../tolerant/lexer.ts";
import { readLines } from "../tolerant/lines.ts";
import { PUNCTUATION } from "../tolerant/punctuation.ts";
import { countValues, readRecord, report } from "../tolerant/reader.ts";
import { readOpenStructure, readStructure, type Structure, type ValueEnd } from "../tolerant/structure.ts";
import { findStart } from "../tolerant/surroundings.ts";
import { leadTo, oddBracket, type Rest } from "./rest.ts";

/** No pattern of the lexer looks further than this past its token. */
export const MARGIN = 4 * KB;
/** A mend may move back over a few tokens, so a cut keeps this far before one. */
const CLEARANCE = 4;
/** A cut has at least this many tokens after it. */
const TAIL = 16;

export interface Request {
  rest: Rest;
  /** From the rest on. */
  text: string;
  /** The input ends with the text. */
  isLast: boolean;
  /** No more text will be given, so a comment or code that has no end in this has none. */
  isLongest: boolean;
  cutBy: number;
  readTo: number;
  isUnpaired: boolean;
}

/** What was found. Its offsets count `lead` units that the input does not have. */
export interface Sighting {
  found: Departures;
  lead: number;
  /** Departures that start before `by` are kept. There is none if the input has been read to its end, or refused. */
  cut?: { at: number; by: number; open: number[] };
  isSequence: boolean;
  nodes: number;
}

/** `text` if a token may go on past it, and `tokens` if there is nowhere to cut. */
export type Need = "text" | "tokens";

/** Guesses are for broken text, as for a whole one. */
export function sightDocument(request: Request, level: number, author: () => Author): Sighting | Need {
  const lead = leadTo(request.rest);
  const [from, text] = [lead.length, lead + request.text];
  const part = {
    from,
    cutBy: from + request.cutBy,
    readTo: from + request.readTo,
    isUnpaired: request.isUnpaired,
    author,
  };
  // The scanner has found that the text is not strict.
  const trusted =
    level === STRICT && (!request.isLast || request.isUnpaired)
      ? undefined
      : readPart(request, text, part, level, true);
  return trusted ?? (readPart(request, text, part, level, false) as Sighting | Need);
}

/** Undefined if a trusting reading has failed. */
function readPart(
  request: Request,
  text: string,
  part: Part,
  level: number,
  isTrusting: boolean,
): Sighting | Need | undefined {
  const found = new Departures(level);
  const sighting = { found, lead: part.from, isSequence: false, nodes: 0 };
  const start = isTrusting || part.from > 0 ? 0 : findStart(found, text);
  if (start === undefined) return request.isLast || request.isLongest ? sighting : "text";
  const lexed = lex(found, text, start, isTrusting, part);
  const { cursor, tokens } = lexed;
  const isUnsure = lexed.to + MARGIN > text.length || (cursor.hasMetEnd && !request.isLongest);
  if (isUnsure && !request.isLast) return "text";
  if (isTrusting && found.errors.length > 0) return undefined;

  const isOpen = lexed.to < text.length;
  const structure = isOpen ? readOpenStructure(cursor) : readStructure(cursor);
  const end = isOpen ? findCut(lexed, structure, part) : undefined;
  report(found, lexed, structure, start, false);
  // An open window always ends too soon. Any other error, even past the cut, may have its cause before that.
  const soundTo = isOpen ? tokens.from(tokens.length - CLEARANCE) : Number.POSITIVE_INFINITY;
  if (isTrusting && found.errors.some(({ from }) => from < soundTo)) return undefined;
  if (found.isRefused) return sighting;
  if (!isOpen)
    return { ...sighting, isSequence: structure.end.documents > 0, nodes: countValues(tokens, structure, part.from) };
  if (!end) return "tokens";
  const open: number[] = [];
  for (let frame = end.frame; frame; frame = frame.parent) open.push(bracketOf(lexed, frame));
  const at = tokens.to(end.token);
  const cut = { at, by: at, open: open.reverse() };
  return { ...sighting, cut, isSequence: end.documents > 0, nodes: countValues(tokens, structure, part.from, at) };
}

function bracketOf({ cursor, tokens }: Lexed, { opener, closer, writtenCloser }: Frame): number {
  const written = opener < 0 ? "" : cursor.text[tokens.from(opener)];
  const isKept = PUNCTUATION.get(written) === writtenCloser - TO_CLOSER;
  return isKept && written.charCodeAt(0) !== closer - TO_CLOSER ? oddBracket(written, closer) : closer;
}

function isPlain({ action, kind, guess }: Mend): boolean {
  return (
    !guess && (action === "trailing-comma" || action === "add-document" || (action === "insert" && kind === COMMA))
  );
}

/** The last end of a value up to `cutBy` or else the first after it, and if possible one with no doubt near. */
function findCut({ cursor, tokens }: Lexed, { valueEnds, mends }: Structure, part: Part): ValueEnd | undefined {
  // `(1, 2)` is a list and `(1)` is not, so a cut in parentheses must come after their first comma.
  const lists = new Set(valueEnds.filter(({ token }) => !isCloser(tokens.kind(token + 1))).map(({ frame }) => frame));
  const known = new Map<Frame | undefined, boolean>([[undefined, true]]);
  const isDecided = (innermost: Frame | undefined): boolean => {
    const chain: Frame[] = [];
    let frame = innermost;
    for (; frame && !known.has(frame); frame = frame.parent) chain.push(frame);
    let answer = known.get(frame) as boolean;
    for (const one of chain.reverse()) {
      answer &&= lists.has(one) || one.opener < 0 || cursor.text[tokens.from(one.opener)] !== "(";
      known.set(one, answer);
    }
    return answer;
  };
  const doubts = new Set<number>();
  for (const mend of mends)
    if (!isPlain(mend)) for (let back = 1; back <= CLEARANCE; back++) doubts.add(mend.token - back);
  const isPossible = ({ token, frame }: ValueEnd): boolean =>
    tokens.to(token) > part.from && token + TAIL < tokens.length && isDecided(frame);
  const isInTime = (end: ValueEnd): boolean => tokens.to(end.token) <= part.cutBy && isPossible(end);
  const clear = valueEnds.findLast((end) => isInTime(end) && !doubts.has(end.token));
  const isNear = clear && tokens.to(clear.token) * 2 > part.from + part.cutBy;
  return isNear ? clear : (valueEnds.findLast(isInTime) ?? valueEnds.find(isPossible));
}

/** The lines of an indented or broken record must stay in one window. The surest start of a record comes first. */
const RECORD_STARTS = [/[\r\n](?=\{)/g, /[\r\n](?=[^\s\]}])/g, /[\r\n](?=[ \t]+\{.*\}\r?\n[ \t]+\{)/g];

export function sightLines({ rest, text, isLast, cutBy }: Request, staysLines: boolean): Sighting | Need {
  const lead = rest.byteOffset === 0 ? "" : rest.sequence === "wrapped" ? "[]\n[]" : "[]";
  const starts = text.length - cutBy > 64 * MARGIN ? RECORD_STARTS : RECORD_STARTS.slice(0, 1);
  let end: number | undefined;
  for (const start of starts) {
    start.lastIndex = cutBy;
    end ??= start.exec(text)?.index;
  }
  if (end === undefined && !isLast) return "text";
  const found = new Departures(STRICT);
  const at = readLines(found, lead + text.slice(0, end), staysLines, readRecord);
  const sighting = { found, lead: lead.length, isSequence: false, nodes: 0 };
  if (end === undefined) return sighting;
  return at > lead.length ? { ...sighting, cut: { at, by: at + 1, open: [] } } : "tokens";
}

/** A departure whose edits reach out of its window: the array round a sequence, or a long tuple. */
export interface Finding extends Departure {
  isPartial?: boolean;
}

/** What a window has settled. Offsets count from its rest. */
export interface Window {
  text: string;
  /** The errors and the sequels, in the order in which to apply their edits. */
  changes: Finding[];
  errors: Finding[];
  /** The later edits of errors that an earlier window found. */
  sequels: Finding[];
  warnings: Departure[];
  conversions: Edit[];
  /** The array round a sequence must open before this window. */
  opensArray: boolean;
  isRefused: boolean;
  nodes: number;
  isSequence: boolean;
  next: Omit<Rest, "byteOffset"> | undefined;
}

function wrapsSequence({ code, edits }: Departure): boolean {
  return code === "multiple-documents" && edits.some(({ insert }) => insert === "[");
}

export function settle({ rest, text }: Request, { found, lead, cut, isSequence, nodes }: Sighting): Window {
  const [at, by] = [cut?.at ?? Number.POSITIVE_INFINITY, cut?.by ?? Number.POSITIVE_INFINITY];
  const isMadeUp = ({ from, to }: Edit | Departure): boolean => from < lead && to <= lead;
  const move = ({ from, to, insert }: Edit): Edit => ({ from: Math.max(from - lead, 0), to: to - lead, insert });
  const keep = (departure: Departure): Finding => {
    // A string's missing quote may be at the cut. The comma or bracket after a document is the next window's.
    const isWrap = wrapsSequence(departure);
    const isBefore = ({ from, to, insert }: Edit): boolean => (isWrap && cut ? from < at && insert !== "]" : to <= at);
    const edits = departure.edits.filter((edit) => !isMadeUp(edit) && isBefore(edit)).map(move);
    const isPartial = edits.length < departure.edits.length || (cut !== undefined && isOpenPair(departure, cut.open));
    const [from, to] = [Math.max(departure.from - lead, 0), Math.max(departure.to - lead, 0)];
    const { code, message, level, guess, removes, done = isWrap ? PUT_IN_ARRAY : undefined } = departure;
    return { code, from, to, message, done, level, edits, guess, removes, isPartial };
  };
  const errors = found.errors.filter(({ from }) => from < by);
  const wrap = errors.find(wrapsSequence);
  const sequence = wrap ? "wrapped" : isSequence ? "allowed" : rest.sequence;
  const isOwn = (one: Edit | Departure): boolean => one.from < at && !isMadeUp(one);
  const isSequel = (error: Departure): boolean =>
    error === wrap ? rest.sequence === "wrapped" : isMadeUp(error) && error.edits.length > 0;
  const changes = errors.map(keep);
  return {
    changes,
    text: cut ? text.slice(0, at - lead) : text,
    errors: changes.filter((_, at) => !isSequel(errors[at])),
    sequels: changes.filter((_, at) => isSequel(errors[at])),
    warnings: found.warnings.filter(isOwn).map(keep),
    conversions: found.conversions.filter(isOwn).map(move),
    opensArray: wrap !== undefined && rest.sequence !== "wrapped" && lead > 0,
    isRefused: found.isRefused,
    nodes,
    isSequence,
    next: cut && { state: AFTER_VALUE, open: cut.open, sequence },
  };
}

function isOpenPair({ code, edits, done }: Departure, open: number[]): boolean {
  return code === "mismatched-bracket" && done !== undefined && edits.length === 1 && open.length > 0;
}
