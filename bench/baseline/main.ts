/* The usual formatter: two CodeMirror panes around a worker that calls JSON.parse and JSON.stringify. */
import { json } from "@codemirror/lang-json";
import { basicSetup, EditorView } from "codemirror";

const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
const [inputPane, outputPane] = document.querySelectorAll("[data-pane]");
const sendOnChange = EditorView.updateListener.of(
  ({ docChanged, state }) => docChanged && worker.postMessage(state.doc.toString()),
);
const input = new EditorView({ parent: inputPane, extensions: [basicSetup, json(), sendOnChange] });
const output = new EditorView({ parent: outputPane, extensions: [basicSetup, json()] });

function show(view: EditorView, insert: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
}

worker.onmessage = ({ data }) => show(output, data);
const field = document.querySelector("input") as HTMLInputElement;
field.onchange = async () => show(input, await (field.files as FileList)[0].text());
