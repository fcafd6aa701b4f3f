/* Writes the data's type in place of the data. All of it is walked first, so the text comes in one chunk. */
import { CLOSE, type Cursor, END, OPEN, PAUSE } from "../formats/cursor.ts";
import type { PrepareScribe, Scribe } from "../formats/format.ts";
import { indentText } from "../options/resolve.ts";
import type { ByteBuffer } from "../text/byte-buffer.ts";
import { encodeText } from "../text/utf8.ts";
import type { Plan } from "../writer/plan.ts";
import { Census } from "./census.ts";
import { writeJsonSchema } from "./json-schema.ts";
import { Modeller } from "./model.ts";
import { writeTypeScript } from "./typescript.ts";

/** A document that is one piece has no pauses of its own. */
const STEPS_PER_PAUSE = 100_000;

class TypeScribe implements Scribe {
  readonly losses = [];
  readonly isAtRest = false;
  private readonly plan: Plan;
  private readonly census = new Census();
  /** A schema is for each record of JSON Lines, so the type is that of one. */
  private readonly isOfRecords: boolean;
  private isDone = false;

  constructor(plan: Plan) {
    this.plan = plan;
    this.isOfRecords = plan.pieces.survey.records && !plan.filter;
  }

  fresh(): Scribe {
    return new TypeScribe(this.plan);
  }

  fill(cursor: Cursor, out: ByteBuffer): boolean {
    if (this.isDone) return false;
    for (let steps = 0; steps < STEPS_PER_PAUSE && !this.isDone; steps++) {
      const event = cursor.next();
      if (event === PAUSE) break;
      this.isDone = event === END;
      if (this.isDone) out.append(encodeText(this.lines().join(this.plan.options.newline)));
      else if (!this.isOfRecords || cursor.depth > 0 || (event !== OPEN && event !== CLOSE))
        this.census.take(cursor, event);
    }
    return true;
  }

  private lines(): string[] {
    const { to, indent, minify } = this.plan.options;
    const type = new Modeller(this.census, to === "schema").typeOf([this.census.root]);
    // An indent may be any text, which neither language would take.
    const blanks = /^[ \t]*$/.test(indentText(indent)) ? indentText(indent) : "  ";
    return to === "schema"
      ? writeJsonSchema(type, minify ? undefined : blanks)
      : writeTypeScript(type, blanks, this.isOfRecords);
  }
}

// biome-ignore lint/correctness/useYield: it needs no pass before the writing
export const prepareTypes: PrepareScribe = function* (plan) {
  return new TypeScribe(plan);
};
