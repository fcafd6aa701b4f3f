/* The legacy encodings that the page reads when it is told to. The browser has their tables. */
import { encodeText } from "../engine/text/utf8.ts";

/** Each name is also a label of the Encoding Standard. */
export const CODE_PAGES = {
  "Windows-1252": "Western European",
  "Windows-1250": "Central European",
  "Windows-1251": "Cyrillic",
  "Windows-1253": "Greek",
  "Windows-1254": "Turkish",
  "Windows-1255": "Hebrew",
  "Windows-1256": "Arabic",
  "Windows-1257": "Baltic",
  "Windows-1258": "Vietnamese",
  "Windows-874": "Thai",
  "ISO-8859-2": "Central European",
  "ISO-8859-15": "Western European",
  "KOI8-R": "Cyrillic",
  Macintosh: "Mac Roman",
  Shift_JIS: "Japanese",
  "EUC-JP": "Japanese",
  GB18030: "Simplified Chinese",
  Big5: "Traditional Chinese",
  "EUC-KR": "Korean",
} as const;

export type CodePage = keyof typeof CODE_PAGES;

/** Turns chunks, split anywhere, into UTF-8. A byte that the code page lacks is an error, and is never replaced. */
export function codePageDecoder(name: CodePage): { push(chunk: Uint8Array, isLast?: boolean): Uint8Array } {
  const decoder = new TextDecoder(name, { fatal: true });
  return {
    push(chunk, isLast = false) {
      try {
        return encodeText(decoder.decode(chunk, { stream: !isLast }));
      } catch (cause) {
        throw new Error(`This is not ${name}: it has bytes that are no character there. Try another.`, { cause });
      }
    },
  };
}
