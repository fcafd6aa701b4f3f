import { Text } from "@codemirror/state";
import { DEFAULTS } from "../../../engine/options/resolve.ts";
import type { Report } from "../../../worker/protocol.ts";
import { requestOf } from "../../document/content.ts";
import type { Documents, OpenDocument } from "../../document/document.ts";
import { withClerk } from "../../document/open.ts";
import { fromBytes } from "../../document/slices.ts";
import { hidingRules, standingOf } from "../../document/state.ts";
import { isEmpty } from "../../document/version.ts";
import { notifyError } from "../../ui/notices.ts";

function begin(schema: OpenDocument, text: Text): void {
  const notice = isEmpty(schema.getState().input) ? undefined : "The schema was replaced.";
  schema.changes.begin(text, { dialect: "json", references: [] }, notice);
}

export async function fillFromInput({ input, schema }: Documents): Promise<void> {
  const signal = schema.changes.claim();
  try {
    const state = await input.jobs.settled();
    if (standingOf(state) !== "valid") throw new Error("The input must be valid for a schema to be made from it.");
    const request = await requestOf(state);
    request.options = {
      ...request.options,
      // A masked number would be inferred as a string, and the input would fail its own schema.
      rules: hidingRules(state).map(({ path, mask, omit, pick }) => ({ path, omit: mask || omit, pick })),
      to: "schema",
      minify: false,
      indent: state.style.indent ?? DEFAULTS.indent,
    };
    const { output, failure } = await withClerk(schema, "Making a schema", signal, (progress) =>
      schema.clerk.call<Report>((api) => api.run(request, progress)),
    );
    // It would go on holding the input.
    schema.clerk.end();
    if (!output?.text)
      throw new Error(failure ?? "That schema is too large for the editor. Download it with Format, in Beautify.");
    const text = await fromBytes(output.text);
    signal.throwIfAborted();
    begin(schema, text);
  } catch (error) {
    notifyError(error);
  }
}

/** For an input that is itself a schema. */
export function referTo(schema: OpenDocument, uri: string): void {
  begin(schema, Text.of([`{ "$ref": ${JSON.stringify(uri)} }`]));
}
