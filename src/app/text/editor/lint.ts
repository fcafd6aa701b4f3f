/* Only these two are loaded, not the package's panel and its linter. */
export { lintGutter, setDiagnostics } from "@codemirror/lint";
