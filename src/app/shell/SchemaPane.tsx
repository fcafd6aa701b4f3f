/* What Validate has under the Output pane, and in its place once there is a schema. */
import { WandSparkles } from "lucide-react";
import { type ReactElement, useLayoutEffect } from "react";
import { useStore } from "zustand";
import type { Documents } from "../document/document.ts";
import { isEmpty } from "../document/version.ts";
import { headlineOf } from "../features/schema/checking.ts";
import { fillFromInput } from "../features/schema/commands.ts";
import { checkingOf } from "../features/schema/parts.ts";
import { SchemaBanners } from "../features/schema/SchemaBanners.tsx";
import { Button } from "../ui/controls.tsx";
import { DocumentPane } from "./panes.tsx";
import { useView } from "./view.ts";

export default function SchemaPane({ documents }: { documents: Documents }): ReactElement {
  const checking = checkingOf(documents);
  const state = useStore(checking.store);
  const hasInput = useStore(documents.input, ({ input }) => !isEmpty(input));
  useLayoutEffect(() => useView.setState({ schemaHeadline: headlineOf(state) }), [state]);
  const fill = (
    <Button
      id="infer"
      label="Infer"
      title="Make a schema that describes the input"
      icon={WandSparkles}
      disabled={!hasInput}
      onClick={() => fillFromInput(documents)}
    />
  );
  return <DocumentPane doc={documents.schema} action={fill} banners={<SchemaBanners checking={checking} />} />;
}
