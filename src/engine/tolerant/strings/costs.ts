/*
 * The one rule by which readings of a text's quotes compete: each pays for the faults that it must
 * assume, and the cheapest wins. One slip of the hand costs 1. An author who made a fault once is
 * likely to make it again, so most cost less from the second time on.
 */

export interface Fault {
  first: number;
  again: number;
  /** Its bit in a reading's set of habits. */
  habit: number;
}

let habits = 0;

function fault(first: number, again = first): Fault {
  return { first, again, habit: again < first ? 1 << habits++ : 0 };
}

export const FAULTS = {
  /* Between the strings. */
  missingComma: fault(1, 0.15),
  missingColon: fault(1, 0.6),
  trailingComma: fault(0.3, 0.05),
  /** The reading invents a null, or a set has no values. */
  missingValue: fault(1.4, 0.3),
  bracket: fault(1),
  /** A brace is missing, or this is PHP. */
  keyInArray: fault(1, 0.1),
  junk: fault(1),
  /** `;`, `=>`, `(` and `+`. */
  foreignSign: fault(0.5, 0.05),
  comment: fault(0.6, 0.05),
  bareKey: fault(0.5, 0.05),
  bareValue: fault(0.6, 0.2),
  /** `"say "hi`: a word with no space between it and a string. */
  touchingWord: fault(0.6),
  nextDocument: fault(0.4, 0),
  prose: fault(0.5, 0),
  /** For each quote in text that is thrown away after the document. */
  discarded: fault(0.4),
  cutOff: fault(1),

  /* At a string's ends. */
  strayQuote: fault(1),
  missingQuote: fault(1, 0.9),
  /** `"one',` */
  otherQuote: fault(0.85, 0.3),
  /** `"C:\temp\",` */
  lastBackslash: fault(0.6, 0.1),
  /** `"12,` among numbers, or `"{`: hardly a string. */
  unlikeItsPeers: fault(0.25),
  /** For each comma or colon that a string with a missing quote takes in at its edge. */
  swallowed: fault(0.08),

  /* Inside a string. */
  quotation: fault(0.7, 0.1),
  /** `"{"k": "v"}"` and `"f("x")"`: for each further pair of quotes between the string's own brackets. */
  nestedQuotation: fault(0.02),
  apostrophe: fault(0.4, 0.05),
  /** `"a 27" screen"` */
  inches: fault(0.8, 0.2),
  unpairedQuote: fault(1.2),
  unclosedQuotation: fault(0.6),
  /** The quote or the line break stands just as one between two strings would. */
  likeBoundary: fault(0.6),
  unpairedBracket: fault(0.4),
  lineBreak: fault(0.8, 0.1),
  /** Keys are short and plain. */
  oddKey: fault(0.8),
} as const;
