import { type ComponentType, type ReactElement, useEffect, useState } from "react";
import { notifyError } from "../document/store.ts";

/** A component whose code is loaded when it is first shown. React's own `lazy` would hold it back for 300 ms. */
export function onFirstUse(load: () => Promise<{ default: ComponentType }>): () => ReactElement | undefined {
  let Loaded: ComponentType | undefined;
  return function OnFirstUse() {
    const [, setReady] = useState(false);
    useEffect(() => {
      load().then(
        (module) => {
          Loaded = module.default;
          setReady(true);
        },
        () => notifyError(new Error("This part of the page could not be loaded. Check the connection, then reload.")),
      );
    }, []);
    return Loaded && <Loaded />;
  };
}
