/** CodeMirror adds its styles in a `<style>` element, hence the one inline allowance. */
export const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "manifest-src 'self'",
  "connect-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** A header's policy also binds the service worker, which must fetch the page's own files to cache them. */
export const SECURITY_HEADERS = {
  "Content-Security-Policy": `${PAGE_POLICY.replace("connect-src 'none'", "connect-src 'self'")}; frame-ancestors 'none'`,
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};
