export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const APOSTROPHE = 0x27;
export const STAR = 0x2a;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const NINE = 0x39;
export const COLON = 0x3a;
export const OPEN_ARRAY = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_ARRAY = 0x5d;
export const BACKTICK = 0x60;
export const LOWER_A = 0x61;
export const LOWER_E = 0x65;
export const LOWER_F = 0x66;
export const LOWER_N = 0x6e;
export const LOWER_T = 0x74;
export const LOWER_U = 0x75;
export const LOWER_Z = 0x7a;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;

/** Setting this bit lowers an ASCII letter, and turns `[` into `{` and `]` into `}`. */
export const CASE_BIT = 0x20;
/** Each closing bracket is two code points after its opening one. */
export const TO_CLOSER = 2;

/*
 * Normal form is strict JSON with two additions, each a marker followed by a JSON string:
 * `="NaN"` is a value that JSON lacks, and `#"// note"` is a comment. Other dialects and live
 * values are brought to it, so that the index and the tree read one grammar.
 */
export const RAW_MARKER = 0x3d;
export const COMMENT_MARKER = 0x23;

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

export function isHexDigit(code: number): boolean {
  return isDigit(code) || ((code | CASE_BIT) >= LOWER_A && (code | CASE_BIT) <= LOWER_F);
}

export function isWhitespace(code: number): boolean {
  return code === SPACE || code === LF || code === CR || code === TAB;
}

export function isLineBreak(code: number): boolean {
  return code === LF || code === CR;
}

export function isOpener(code: number): boolean {
  return (code | CASE_BIT) === OPEN_OBJECT;
}

export function isCloser(code: number): boolean {
  return (code | CASE_BIT) === CLOSE_OBJECT;
}

/** True for the second and later bytes of a UTF-8 character. */
export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

export function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfffffc00) === 0xd800;
}

export function isLowSurrogate(unit: number): boolean {
  return (unit & 0xfffffc00) === 0xdc00;
}

export function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, "0");
}

/** In a little-endian word, the number of bytes before the first one whose high bit is set in `flags`. */
export function firstFlagged(flags: number): number {
  return (31 - Math.clz32(flags & -flags)) >> 3;
}
