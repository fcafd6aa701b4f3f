import { LIMITS } from "./limits.ts";
import { JsonError, limitError } from "./problem.ts";
import { MINIFIED, Scanner } from "./scanner/scanner.ts";
import type { PlainLayout } from "./scanner/state.ts";
import { describeBadByte, refuseBinary, Transcoder } from "./text/encoding.ts";
import { advance, countUnits, START } from "./text/position.ts";
import { decodeStrictly, decodeText, encodeText, findInvalidByte } from "./text/utf8.ts";

export type Input = string | Uint8Array;

/** V8's longest string. */
export const MAX_STRING_LENGTH = 2 ** 29 - 24;

/** A whole input in memory, as UTF-8 for the scanner and as text for the tolerant reader. */
export class Source {
  readonly bytes: Uint8Array;
  readonly encoding: string;
  /** 1 if the caller's string starts with a BOM, which ranges must count. */
  bomUnits = 0;
  /** It came as a string, which may hold half a surrogate pair. */
  isString: boolean;
  private decoded: string | undefined;

  /** With `encoding`, bytes are UTF-8 already, and it names what they were before. */
  constructor(input: Input, encoding?: string) {
    this.isString = typeof input === "string";
    if (typeof input === "string") {
      this.bomUnits = Number(input[0] === "\ufeff");
      this.decoded = input.slice(this.bomUnits);
      this.bytes = encodeText(this.decoded);
      this.encoding = "UTF-8";
    } else if (isBytes(input)) {
      const transcoder = new Transcoder(encoding === undefined ? undefined : "UTF-8");
      this.bytes = transcoder.push(input, true);
      this.encoding = encoding ?? transcoder.encoding ?? "UTF-8";
    } else throw new TypeError("The input must be a string or a Uint8Array.");
  }

  /** Text that `encodeText` has turned into bytes. It is read as the string would be. */
  static ofEncodedText(bytes: Uint8Array): Source {
    const bomLength = decodeText(bytes, 0, Math.min(3, bytes.length)) === "\ufeff" ? 3 : 0;
    const source = new Source(bytes.subarray(bomLength), "UTF-8");
    source.isString = true;
    source.bomUnits = Math.sign(bomLength);
    return source;
  }

  scanner(records: boolean, layout: PlainLayout = MINIFIED): Scanner {
    return new Scanner({ ...layout, records, allowSurrogates: this.isString });
  }

  /** Throws a `JsonError` with the place of the first byte that is not text. */
  text(): string {
    if (this.decoded !== undefined) return this.decoded;
    const { bytes } = this;
    if (bytes.length > Math.min(LIMITS.indexedBytes, MAX_STRING_LENGTH)) throw limitError("indexedBytes");
    this.decoded = this.isString ? decodeText(bytes) : decodeStrictly(bytes);
    if (this.decoded !== undefined) return this.decoded;
    refuseBinary(bytes);
    const at = findInvalidByte(bytes);
    const { line, column } = advance(START, bytes, 0, at);
    const from = countUnits(bytes, 0, at);
    const message = describeBadByte(bytes.subarray(at), this.encoding);
    throw new JsonError([{ code: "encoding", severity: "error", message, line, column, from, to: from + 1 }]);
  }
}

/** Unlike `instanceof`, true also for an array from another realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return Object.prototype.toString.call(value) === "[object Uint8Array]";
}
