/* The errors of an invalid input of any size, with what a host shows beside them. */
import { ReadError } from "../diagnose.ts";
import { LIMITS } from "../limits.ts";
import { findOffer, type Offer, offerAfter, offerForeign } from "../offer.ts";
import { isStreamed } from "../options/resolve.ts";
import type { Dialect } from "../options/types.ts";
import { JsonError, limitError } from "../problem.ts";
import type { ProblemList } from "../problem-list.ts";
import type { Source } from "../source.ts";
import { isContinuation } from "../text/codes.ts";
import { findInvalidByte } from "../text/utf8.ts";
import { JSONC } from "../tolerant/departures.ts";
import { readTolerantly } from "../tolerant/reader.ts";
import type { ByteSource } from "../view/byte-source.ts";
import { Buffered } from "./buffered.ts";
import { SIZES, type Sizes } from "./limits.ts";
import { surveyFaults } from "./survey.ts";
import { checkIn } from "./validity.ts";

export interface FaultList extends ProblemList {
  /** Of each problem's start. */
  byteOffsets: number[];
  /** False if a limit stopped the search. Then the last problem has the code `limit`, and says where. */
  isComplete: boolean;
  offer?: Offer;
  /** The input is read as JSON, and is valid JSONC. */
  needsOnlyJsonc: boolean;
}

/** For input that is invalid in `dialect`. It yields the byte offset reached, which starts again in a second pass. */
export function* listFaults(
  given: ByteSource | Source,
  dialect: Dialect,
  encoding: string,
  sizes: Sizes = SIZES,
): Generator<number, FaultList> {
  const input = new Buffered(given, encoding);
  const list = yield* listAsJson(input, dialect, sizes);
  return list.problems.length > 0 ? { ...list, offer: offerForeign(input, list.offer) } : list;
}

function* listAsJson(input: Buffered, dialect: Dialect, sizes: Sizes): Generator<number, FaultList> {
  try {
    if (input.size > LIMITS.inputBytes) throw limitError("inputBytes");
    if (input.size > LIMITS.indexedBytes && !isStreamed(dialect)) throw limitError("indexedBytes");
    const survey = yield* surveyFaults(input, dialect, sizes);
    if (!survey) return listWhole(input.whole(), dialect);
    const { problems, unlisted, byteOffsets, isComplete } = survey;
    const offer = yield* offerAfter(survey, input, dialect, sizes);
    const needsOnlyJsonc =
      dialect === "json" &&
      survey.neededLevel === JSONC &&
      (isComplete || offer?.dialect === "jsonc" || (yield* checkIn(input, "jsonc", sizes)) !== "invalid");
    return { problems, unlisted, byteOffsets, isComplete, offer, needsOnlyJsonc };
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const { problems } = error;
    const byteOffsets = problems[0].from === 0 ? [0] : byteOffsetsOf(input.whole(), error);
    return { problems, unlisted: 0, byteOffsets, isComplete: problems[0].code !== "limit", needsOnlyJsonc: false };
  }
}

function listWhole(source: Source, dialect: Dialect): FaultList {
  const reading = readTolerantly(source.text(), dialect);
  if (reading.found.errors.length === 0)
    return { problems: [], unlisted: 0, byteOffsets: [], isComplete: true, needsOnlyJsonc: false };
  const error = new ReadError(source, reading);
  return {
    problems: error.problems,
    unlisted: error.unlisted,
    byteOffsets: byteOffsetsOf(source, error),
    isComplete: true,
    offer: findOffer(source, dialect, error),
    needsOnlyJsonc: dialect === "json" && reading.found.neededLevel === JSONC,
  };
}

/** It counts in the bytes, which may not all be text. */
function byteOffsetsOf({ bytes, bomUnits }: Source, { problems }: JsonError): number[] {
  let [at, units] = [0, bomUnits];
  return problems.map(({ from, code }) => {
    if (code === "encoding") return findInvalidByte(bytes);
    for (; at < bytes.length && (units < from || isContinuation(bytes[at])); at++)
      if (!isContinuation(bytes[at])) units += bytes[at] >= 0xf0 ? 2 : 1;
    return at;
  });
}
