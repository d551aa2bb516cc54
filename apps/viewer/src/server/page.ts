// Builds the page as one self-contained HTML document, for the server and for `mound render`.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { packagePath } from '@mound/bundles';
import type { BootData } from '../contract';

const ICON = encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path fill="#e9b872" d="M1 22v-7h7V8h7V1h8v21z"/></svg>',
);

const allow = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** Users' text is only in the compressed data, so none of it can be taken for markup. */
export function pageOf(boot: BootData): string {
  // A browser hashes the text after it has made every line end a line feed.
  const read = (name: string): string => readFileSync(packagePath('dist', name), 'utf8').replace(/\r\n?/g, '\n');
  const [script, style] = [read('page.js'), read('page.css')];
  const policy = [
    "default-src 'none'",
    `script-src ${allow(script)}`,
    `style-src ${allow(style)}`,
    'img-src data:',
    'font-src data:',
    `connect-src ${boot.server ? "'self'" : "'none'"}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Mound</title>
<link rel="icon" href="data:image/svg+xml,${ICON}">
<style>${style}</style>
</head>
<body>
<noscript>Mound's viewer needs JavaScript.</noscript>
<script type="application/gzip" id="boot">${gzipSync(JSON.stringify(boot)).toString('base64')}</script>
<script>${script}</script>
</body>
</html>
`;
}
