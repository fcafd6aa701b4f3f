/* A valid input in any dialect, as pieces. */
import type { convert } from "./convert.ts";
import type { Copies, Translation } from "./formats/format.ts";
import type { ForeignDialect } from "./options/types.ts";
import { Pieces } from "./pieces/pieces.ts";
import { type Grain, Survey } from "./pieces/survey.ts";
import type { ProblemList } from "./problem-list.ts";
import { MINIFIED, Scanner } from "./scanner/scanner.ts";
import { buildIndex, statsOfIndex } from "./spans/build.ts";
import type { Stats } from "./stats.ts";
import type { Input } from "./task.ts";
import { type Position, sizeAt } from "./text/position.ts";
import { type ByteSource, HeldBytes } from "./view/byte-source.ts";
import { endOf } from "./view/locate.ts";
import type { Work } from "./work.ts";

export interface Document {
  pieces: Pieces;
  stats: Stats;
  /** Where the dialect reads a value as other than it looks, as with `010`. */
  cautions: ProblemList;
  /** The input as it was written. The pieces of another dialect are of its normal form instead. */
  original: ByteSource;
  /** From ascending offsets in the pieces' text. The results need not ascend: an alias of YAML leads to its anchor. */
  toOriginal(byteOffsets: number[]): number[];
  /** What it was, if no kind of JSON. Of CSV, `toOriginal` knows only where cells start. */
  translated?: ForeignDialect;
  copies?: Copies;
  /** What the caller's UTF-16 offsets count before the text. */
  unitShift: number;
}

export function scannedDocument({ bytes, source }: Input, survey: Survey, stats: Stats): Document {
  return {
    pieces: new Pieces(bytes, survey),
    stats,
    cautions: { problems: [], unlisted: 0 },
    original: bytes,
    toOriginal: (byteOffsets) => byteOffsets,
    unitShift: source?.bomUnits ?? 0,
  };
}

/** `survey` and `stats` are of the scan of the translation. */
export function* translatedDocument(
  input: Input,
  translation: Translation,
  survey: Survey,
  stats: Stats,
): Work<Document> {
  return {
    ...scannedDocument(input, survey, { ...stats, ...sizeAt(input.end ?? (yield* endOf(input.bytes))) }),
    pieces: new Pieces(translation.bytes, survey),
    cautions: translation.cautions,
    translated: translation.layout ? "csv" : "yaml",
    copies: translation.copies,
    toOriginal: (byteOffsets) => translation.toOriginal(byteOffsets),
  };
}

type Conversion = ReturnType<typeof convert>;

/** Comments and values that JSON lacks are beyond the scanner, so a document with any is one piece. */
function* readNormalForm(conversion: Conversion, end: Position, grain: Grain): Work<[Pieces, Stats]> {
  const { normal, nodes, isSequence, isStrict } = conversion;
  if (!isStrict) {
    const index = buildIndex(normal, nodes, isSequence);
    return [Pieces.of(index), statsOfIndex(index, end)];
  }
  const survey = new Survey(false, grain);
  const scanner = new Scanner({ ...MINIFIED, records: false, allowSurrogates: true });
  scanner.onStep = survey.follow;
  for (const _piece of scanner.write(normal)) yield;
  for (const _piece of scanner.end());
  survey.end();
  return [new Pieces(new HeldBytes(normal), survey), { ...scanner.stats(), ...sizeAt(end) }];
}

export function* convertedDocument({ bytes, source }: Input, conversion: Conversion, grain: Grain): Work<Document> {
  const [pieces, stats] = yield* readNormalForm(conversion, yield* endOf(bytes), grain);
  const { cautions, toSourceOffsets } = conversion;
  return { pieces, stats, cautions, original: bytes, toOriginal: toSourceOffsets, unitShift: source?.bomUnits ?? 0 };
}
