/* One file of a schema, held whole with its index. */
import { ALL_STAGES } from "../all-stages.ts";
import type { Document } from "../document.ts";
import { LIMITS } from "../limits.ts";
import { DEFAULTS, OptionError } from "../options/resolve.ts";
import type { Dialect } from "../options/types.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import { Pipeline } from "../pipeline.ts";
import { isAboutWhole, JsonError, limitError, type Problem } from "../problem.ts";
import { type Input, Source } from "../source.ts";
import type { SpanIndex } from "../spans/span-index.ts";
import { inputOf } from "../task.ts";
import { LOWER_T, QUOTE } from "../text/codes.ts";
import { toPointer } from "../tree/paths.ts";
import { finish } from "../work.ts";
import { marksOf, spanOf } from "./places.ts";

/** A file as it is given. It can cross between threads. */
export interface SchemaText {
  /** A URI, or a path from the main file's folder. */
  name: string;
  text: Input;
  dialect?: Dialect;
}

/** What is wrong with one file of a schema. It is the caller's doing, so it is a `TypeError`. */
export class SchemaError extends OptionError {
  /** Undefined for the main file. */
  readonly file: string | undefined;
  readonly problems: Problem[];
  /** The files that it refers to and that were not given. */
  readonly missing: string[];

  constructor(file: string | undefined, problems: Problem[], missing: string[] = []) {
    const [first] = problems;
    const place = isAboutWhole(first) ? "" : ` (line ${first.line}, column ${first.column})`;
    super(`In ${file ?? "the schema"}: ${first.message}${place}`);
    this.file = file;
    this.problems = problems;
    this.missing = missing;
  }
}

const ONE_PIECE = { longBytes: Number.POSITIVE_INFINITY, runBytes: Number.POSITIVE_INFINITY };

function read({ text, dialect = "json" }: SchemaText): Document {
  const source = new Source(text);
  if (source.bytes.length > LIMITS.schemaBytes) throw limitError("schemaBytes");
  const task = { options: { ...DEFAULTS, dialect, minify: true }, wants: "verdict", skipsSizes: true } as const;
  const pipeline = new Pipeline(task, ALL_STAGES, inputOf(source), ONE_PIECE);
  finish(pipeline.run());
  return pipeline.open(ALL_STAGES);
}

export class SchemaFile {
  /** Undefined for the main file. */
  readonly name: string | undefined;
  readonly document: Document;
  readonly piece: Piece;
  readonly index: SpanIndex;
  /** Of the objects that references have gone through. */
  private readonly looked = new Map<number, Map<string, number>>();

  /** Throws a `SchemaError` for a fault in its syntax. */
  constructor(given: SchemaText, isMain = false) {
    this.name = isMain ? undefined : given.name;
    try {
      this.document = read(given);
    } catch (error) {
      throw error instanceof JsonError ? new SchemaError(this.name, error.problems) : error;
    }
    this.piece = this.document.pieces.top;
    this.index = this.piece.index;
  }

  at(node: number): Located {
    return { piece: this.piece, node };
  }

  /** None for what is not an object. Of duplicate keys the last counts. */
  members(node: number): Map<string, number> {
    const { index } = this;
    return new Map(index.isObject(node) ? index.children(node).map((member) => [index.key(member), member]) : []);
  }

  /** By its key, or in an array by its number. */
  entry(node: number, name: string): number | undefined {
    const { index, looked } = this;
    if (!looked.has(node))
      looked.set(
        node,
        index.isArray(node) ? new Map(index.children(node).map((item, at) => [String(at), item])) : this.members(node),
      );
    return looked.get(node)?.get(name);
  }

  /** Undefined for what is not a string. */
  string(node: number | undefined): string | undefined {
    return node !== undefined && this.index.firstByte[node] === QUOTE ? this.index.string(node) : undefined;
  }

  isTrue(node: number | undefined): boolean {
    return node !== undefined && this.index.firstByte[node] === LOWER_T;
  }
}

/** `messages` are by their nodes. The problems are in the order of the text. */
export function problemsAt(file: SchemaFile, messages: Map<number, string>, severity: Problem["severity"]): Problem[] {
  const all = [...messages].sort(([a], [b]) => a - b);
  const spans = all.map(([node]) => spanOf(file.at(node)));
  return finish(marksOf(file.document, spans)).map((mark, at) => {
    const [node, message] = all[at];
    return { code: "schema", severity, message, ...mark, path: toPointer(file.index.path(node)) };
  });
}
