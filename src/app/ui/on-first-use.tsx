import { type ComponentType, type ReactElement, useEffect, useState } from "react";
import { notifyError } from "./notices.ts";

function notifyNotLoaded(): void {
  notifyError(new Error("This part of the page could not be loaded. Check the connection, then reload."));
}

/** A component whose code is loaded when it is first shown. React's own `lazy` would hold it back for 300 ms. */
export function onFirstUse<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): (props: Props) => ReactElement | undefined {
  let Loaded: ComponentType<Props> | undefined;
  return function OnFirstUse(props) {
    const [, setReady] = useState(false);
    useEffect(() => {
      if (Loaded) return setReady(true);
      load().then((module) => {
        Loaded = module.default;
        setReady(true);
      }, notifyNotLoaded);
    }, []);
    return Loaded && <Loaded {...props} />;
  };
}
