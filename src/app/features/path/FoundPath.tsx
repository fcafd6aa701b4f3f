/* A path, with the ways to copy it and to reach its value. */
import type { ReactElement } from "react";
import { type Path, toJavaScript, toJsonPath, toPointer } from "../../../engine/tree/paths.ts";
import type { Pointer } from "../../../worker/views.ts";
import type { DocumentProps, OpenDocument } from "../../document/document.ts";
import { copyText } from "../../ui/clipboard.ts";
import { Button } from "../../ui/controls.tsx";
import { notify, notifyError } from "../../ui/notices.ts";

export interface Found {
  pointer: Pointer;
  path: Path;
}

const FORMS = { JSONPath: toJsonPath, "JSON Pointer": toPointer, JavaScript: toJavaScript };
const SHOWN_LENGTH = 300;

function copy(text: Promise<string>, what: string): Promise<void> {
  return copyText(text, () => notify(`Copied ${what}.`));
}

async function showInInput(doc: OpenDocument, pointer: Pointer): Promise<void> {
  const place = await doc.explore("inputPlace", pointer).catch(notifyError);
  if (place) doc.goTo(place);
}

export default function FoundPath({ doc, found }: DocumentProps & { found: Found }): ReactElement {
  const path = toJsonPath(found.path);
  return (
    <>
      <code title="Path">
        <bdi>{path.slice(-SHOWN_LENGTH)}</bdi>
      </code>
      <div className="actions">
        <span aria-hidden>Copy</span>
        {Object.entries(FORMS).map(([name, spell]) => (
          <Button
            key={name}
            label={name}
            title={`Copy the path as ${name}`}
            onClick={() => copy(Promise.resolve(spell(found.path)), `the path as ${name}`)}
          />
        ))}
        <Button
          label="Value"
          title="Copy the value, exactly as written"
          onClick={() => copy(doc.explore("value", found.pointer), "the value")}
        />
        {found.pointer.view !== "input" && (
          <Button label="Show in input" onClick={() => showInInput(doc, found.pointer)} />
        )}
      </div>
    </>
  );
}
