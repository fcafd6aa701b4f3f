import { LOWER_F, LOWER_N, LOWER_T, OPEN_ARRAY, OPEN_OBJECT, QUOTE, RAW_MARKER } from "./codes.ts";

/** `other` is a value that JSON lacks, such as `NaN`. */
export type ValueType = "object" | "array" | "string" | "number" | "boolean" | "null" | "other";

/** The type of the value in normal form that starts with `byte`. */
export function typeOf(byte: number): ValueType {
  switch (byte) {
    case OPEN_OBJECT:
      return "object";
    case OPEN_ARRAY:
      return "array";
    case QUOTE:
      return "string";
    case LOWER_T:
    case LOWER_F:
      return "boolean";
    case LOWER_N:
      return "null";
    case RAW_MARKER:
      return "other";
    default:
      return "number";
  }
}
