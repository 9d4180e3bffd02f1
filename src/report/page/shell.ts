import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { markup } from '../markup.js';

/** The browser itself then refuses any request, so a page works offline and sends nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

const BASE_STYLE = `
:root { --ink: #1c2128; --muted: #59636e; --rule: #d8dee4; --wash: #f4f6f8; --accent: #0065a0; }
* { box-sizing: border-box; }
body { margin: 0; color: var(--ink); background: #fff; font: 15px/1.5 'Helvetica Neue', Helvetica, Arial, sans-serif; }
h1 { margin: 0; font-size: 26px; line-height: 1.2; overflow-wrap: anywhere; }
button, select { padding: 2px 10px; border: 1px solid var(--rule); border-radius: 5px; background: #fff;
  color: var(--ink); font: inherit; font-size: 13px; cursor: pointer; }
button:hover { background: var(--wash); }
`;

interface PageContent {
  readonly title: string;
  readonly style: string;
  /** Markup. */
  readonly body: string;
  /** One of the bundles that the build makes of the `browser` folders. */
  readonly script: 'report' | 'viewer' | 'live';
  /** It comes from a server, which its script may ask for more. No other host may be asked even so. */
  readonly isServed?: boolean;
}

/** A page that holds all it needs. */
export function htmlPage(parts: PageContent): string {
  const script = readFileSync(createRequire(import.meta.url).resolve(`#bundles/${parts.script}.js`), 'utf8');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}${parts.isServed ? "; connect-src 'self'" : ''}">
<link rel="icon" href="data:,">
<title>${markup(parts.title)}</title>
<style>${BASE_STYLE}${parts.style}</style>
</head>
<body>
${parts.body}
<script type="module">${script}</script>
</body>
</html>
`;
}
