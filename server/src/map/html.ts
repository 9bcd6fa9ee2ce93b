/** The map as one page that needs no other file, for a browser and for the editor's panel alike. */
import fs from "node:fs";
import path from "node:path";
import { sha256 } from "../base/digest.ts";
import type { Start } from "./messages.ts";

/** The name, before `.js` and `.css`, under which the build leaves page/ beside the other bundles. */
export const pageBundle = "map-page";

export function mapHtml(bundleFolder: string, start: Start): string {
  const read = (extension: string): string => fs.readFileSync(path.join(bundleFolder, pageBundle + extension), "utf8");
  const [script, style] = [read(".js"), read(".css")];
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Interface map</title>
<style>${style}</style>
</head>
<body>
<noscript>The interface map needs JavaScript.</noscript>
<script type="application/json" id="start">${JSON.stringify(start).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}

function hashOf(text: string): string {
  return `'sha256-${sha256().update(text).digest("base64")}'`;
}
