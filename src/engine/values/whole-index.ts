import { convert } from "../convert.ts";
import { LIMITS } from "../limits.ts";
import type { Dialect } from "../options/types.ts";
import { limitError } from "../problem.ts";
import type { Source } from "../source.ts";
import { buildIndex } from "../spans/build.ts";
import type { SpanIndex } from "../spans/span-index.ts";

/** One index of all of `source`, for a result that is held whole anyway. Throws a `JsonError` if it is invalid. */
export function indexWhole(source: Source, dialect: Dialect): SpanIndex {
  if (source.bytes.length > LIMITS.indexedBytes) throw limitError("stringBytes");
  const { normal, nodes, isSequence } = convert(source, dialect);
  return buildIndex(normal, nodes, isSequence);
}
