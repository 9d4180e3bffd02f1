import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { markup } from '../markup.js';

/** The browser itself then refuses any request, so a page works offline and sends nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

/** Every colour of every page is one of these. Paper always gets the light ones. */
const BASE_STYLE = `
:root { color-scheme: light; --paper: #ffffff; --wash: #f4f6f8; --rule: #d8dee4; --faint: #9aa4ae; --muted: #59636e; --ink: #1c2128;
  --accent: #0065a0; --accent-wash: #eaf4fb; --caution: #e69f00; --caution-wash: #fdf6e4; --orange: #c25400; --green: #00795a;
  --faint-green: #93cfb4; }
@media screen and (prefers-color-scheme: dark) {
  :root { color-scheme: dark; --paper: #14181d; --wash: #1e242b; --rule: #343c45; --faint: #66717d; --muted: #a0abb7; --ink: #e4e9ee;
    --accent: #62b6f0; --accent-wash: #172a3a; --caution: #d99a1c; --caution-wash: #2e2714; --orange: #ff9147; --green: #3cc79c;
    --faint-green: #3d8068; }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; color: var(--ink); background: var(--paper); font: 15px/1.5 'Helvetica Neue', Helvetica, Arial, sans-serif; }
h1 { margin: 0; font-size: 26px; line-height: 1.2; overflow-wrap: anywhere; }
button, select, input:is([type="text"], [type="number"]) { padding: 2px 10px; border: 1px solid var(--rule); border-radius: 5px;
  background: var(--paper); color: var(--ink); font: inherit; font-size: 13px; }
button, select, summary { cursor: pointer; }
button:hover { background: var(--wash); }
:disabled { opacity: 0.55; cursor: not-allowed; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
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

/** A remark in small type. */
export function hint(text: string): string {
  return text && `<p class="caption">${markup(text)}</p>`;
}

export function notice(text: string): string {
  return `<p class="warning">${markup(text)}</p>`;
}

/** Paragraphs that the reader unfolds. On paper they are unfolded. */
export function folded(
  summary: string,
  texts: readonly string[],
  paragraph = (text: string): string => `<p>${markup(text)}</p>`,
): string {
  if (texts.length === 0) return '';
  return `<details class="notes"><summary>${summary}</summary>${texts.map((text) => paragraph(text)).join('')}</details>`;
}
