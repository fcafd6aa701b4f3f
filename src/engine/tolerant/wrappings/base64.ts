/* JSON in Base64, alone or as the parts of a JSON Web Token. */
import { decodeStrictly } from "../../text/utf8.ts";
import { ENCODED } from "../encoded.ts";
import { respelling, type Wrapping } from "./wrapping.ts";

const LEAD = /^\s*(?:(?:authorization:\s*)?bearer\s+|data:[\w/+;=-]{0,99};base64,|[\w-]{1,40}(?:=|: ?)(?=eyJ))?/i;

/** The object or array that `encoded` holds, in either alphabet. It may be broken, or cut off. */
function decode(encoded: string): string | undefined {
  const digits = encoded.replace(/[\s=]/g, "").replaceAll("-", "+").replaceAll("_", "/");
  const binary = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  const text = decodeStrictly(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
  return text !== undefined && /^\s*(?:\{\s*["'}]|\[\s*(?:["'[\]{\d-]|true|false|null))/.test(text) ? text : undefined;
}

function decodeToken(parts: string[]): string | undefined {
  const [header, payload] = parts.slice(0, 2).map(decode);
  if (!header || !payload || parts.length > 3) return undefined;
  return `{\n  "header": ${header},\n  "payload": ${payload},\n  "signature": "${parts[2] ?? ""}"\n}`;
}

export const base64: Wrapping = (text) => {
  const lead = LEAD.exec(text)?.[0] ?? "";
  const body = text.slice(lead.length);
  if (!/^[A-Za-z]\w{2}/.test(body) || /[^\w+/=.\s-]|\S[ \t]+\S/.test(body)) return undefined;
  const parts = body.replace(/\s/g, "").split(".");
  const range = { from: text.search(/\S/), to: text.trimEnd().length };
  if (parts.length === 5 && decode(parts[0]))
    return [
      { code: "not-json", ...range, message: "This is an encrypted JWT, which only its key can open.", edits: [] },
    ];
  const insert = parts.length === 1 ? decode(parts[0]) : decodeToken(parts);
  if (insert === undefined) return undefined;
  const { message, done } = ENCODED[parts.length === 1 ? "base64" : "jwt"];
  const [departure] = respelling([{ ...range, insert }], message, done);
  return [{ ...departure, removes: lead.trim() !== "" }];
};
