import { type Content, type Html, html } from "./html.js";
import { STYLE } from "./style.js";

/** A whole page, which can load nothing from outside, and run no script but the one with that hash. */
export function pageOf(title: string, body: Content, ownStyle?: Html, scriptHash?: string): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'${scriptHash && html`; script-src '${scriptHash}'`}">
<meta name="generator" content="fsfi">
<title>${title}</title>
<style>${STYLE}${ownStyle}</style>
</head>
<body>
<main>
${body}</main>
</body>
</html>
`.markup;
}
