/* What stands above the schema's text: the one that the input names, the other files that it needs or has, a stopped check. */
import { X } from "lucide-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { useStore } from "zustand";
import { draftNamedBy, isDraft } from "../../../engine/schema/drafts.ts";
import type { DocumentProps, Documents } from "../../document/document.ts";
import { addReferences, labelOf } from "../../document/references.ts";
import { makeSchema } from "../../document/schema-files.ts";
import { isStopped, standingOf } from "../../document/state.ts";
import { isEmpty } from "../../document/version.ts";
import { Banner, Button } from "../../ui/controls.tsx";
import type { Checking } from "./checking.ts";
import { referTo } from "./commands.ts";
import "./schema.css";

const NAMED_FILES = 5;

function listOf(names: string[], type: Intl.ListFormatType = "conjunction"): string {
  const rest = names.length > NAMED_FILES ? [`${names.length - NAMED_FILES} more`] : [];
  return new Intl.ListFormat("en-GB", { type }).format([...names.slice(0, NAMED_FILES), ...rest]);
}

function Hint({ input, schema }: Documents): ReactElement | null {
  const jobId = useStore(input, (state) => (standingOf(state) === "valid" ? state.live.jobId : standingOf(state)));
  const [uri, setUri] = useState<string>();
  useEffect(() => {
    let isCurrent = true;
    const show = (named?: string): void => void (isCurrent && setUri(named));
    if (typeof jobId === "number") input.engine.call((api) => api.namedSchema()).then(show, () => show());
    else if (jobId !== "busy") show();
    return () => {
      isCurrent = false;
    };
  }, [input, jobId]);
  if (!uri) return null;
  if (!isDraft(draftNamedBy(uri)))
    return <Banner text={`The input names its schema: ${uri}. Nothing is fetched, so paste or open a copy here.`} />;
  return (
    <Banner text={`The input is itself a schema, of draft ${draftNamedBy(uri)}.`}>
      <Button label="Check it as one" onClick={() => referTo(schema, uri)} />
    </Banner>
  );
}

function Missing({ doc, missing: all }: DocumentProps & { missing: string[] }): ReactElement {
  // Files of one name cannot be told apart, so they are asked for in turn.
  const areDistinct = new Set(all.map((uri) => uri.replace(/.*\//, ""))).size === all.length;
  const missing = areDistinct ? all : all.slice(0, 1);
  const field = useRef<HTMLInputElement>(null);
  return (
    <Banner tone="warning" text={`The schema needs ${listOf(missing)}. Nothing is fetched.`}>
      <Button label={missing.length > 1 ? "Add the files" : "Add the file"} onClick={() => field.current?.click()} />
      <input
        ref={field}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          addReferences(doc, [...(target.files ?? [])], missing.length === 1 ? missing[0] : undefined);
          target.value = "";
        }}
      />
    </Banner>
  );
}

/** It stays until it is answered, since "Valid" by the wrong file would look like any other. */
function Candidates({ doc }: DocumentProps): ReactElement | null {
  const name = useStore(doc, ({ input }) => input.name);
  const references = useStore(doc, ({ input }) => input.references);
  const candidates = references.filter(({ isCandidate }) => isCandidate);
  if (!name || candidates.length === 0) return null;
  const keep = (): void => doc.changes.setReferences(references.map((file) => ({ ...file, isCandidate: false })));
  const others = listOf(candidates.map(labelOf), "disjunction");
  return (
    <Banner tone="warning" text={`The input is checked against ${name}, but ${others} could be the schema too.`}>
      <select
        className="candidates"
        aria-label="Use another"
        value=""
        onChange={({ target }) => makeSchema(doc, candidates[Number(target.value)])}
      >
        <option value="" disabled>
          Use another
        </option>
        {candidates.map((file, at) => (
          <option key={file.id} value={at}>
            {labelOf(file)}
          </option>
        ))}
      </select>
      <Button label="Keep this one" onClick={keep} />
    </Banner>
  );
}

function References({ doc }: DocumentProps): ReactElement | null {
  const references = useStore(doc, ({ input }) => input.references);
  return references.length === 0 ? null : (
    <ul className="bar references" aria-label="Referenced files">
      {references.map((file) => (
        <li key={file.id}>
          {labelOf(file)}
          <Button
            label={`Remove ${labelOf(file)}`}
            icon={X}
            isIconOnly
            onClick={() => doc.changes.setReferences(references.filter((each) => each !== file))}
          />
        </li>
      ))}
    </ul>
  );
}

/** The check waits for the verdict on each text, so any of the three may be what was stopped. */
function Stopped({ checking }: { checking: Checking }): ReactElement | null {
  const { input, schema } = checking.documents;
  const stopped = [
    useStore(input, isStopped) && input.jobs,
    useStore(schema, isStopped) && schema.jobs,
    useStore(checking.store, isStopped) && checking,
  ].filter((work) => work !== false);
  const runAgain = (): void => {
    for (const work of stopped) work.runAgain();
  };
  return stopped.length === 0 ? null : (
    <Banner tone="warning" text="The check of the input did not finish.">
      <Button label="Run again" onClick={runAgain} />
    </Banner>
  );
}

export function SchemaBanners({ checking }: { checking: Checking }): ReactElement {
  const { documents } = checking;
  const hasSchema = useStore(documents.schema, ({ input }) => !isEmpty(input));
  const missing = useStore(documents.schema, ({ review }) => review?.missing);
  return (
    <>
      {!hasSchema && <Hint {...documents} />}
      {missing && missing.length > 0 && <Missing doc={documents.schema} missing={missing} />}
      <Candidates doc={documents.schema} />
      <Stopped checking={checking} />
      <References doc={documents.schema} />
    </>
  );
}
