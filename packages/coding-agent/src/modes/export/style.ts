export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --panel: #f5f6f8; --line: #d9dde3; --text: #1d2229; --faint: #5b6572;
  --accent: #1f5fbf; --user: #edf3fd; --bad: #b3261e; --added: #dcf5e1; --removed: #fde3e1;
  --code: 0.85rem/1.5 ui-monospace, Menlo, Consolas, monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14171c; --panel: #1c2027; --line: #333a45; --text: #e2e6ec; --faint: #9aa5b3;
    --accent: #82b1ff; --user: #1a2638; --bad: #ff9a90; --added: #173a24; --removed: #48201f;
  }
}
body {
  max-width: 54rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; overflow-wrap: anywhere;
  background: var(--page); color: var(--text); font: 1rem/1.55 system-ui, sans-serif;
}
header { margin-bottom: 1.5rem; padding-bottom: 0.75rem; border-bottom: 1px solid var(--line); font-size: 0.875rem; }
h1 { margin: 0 0 0.5rem; font-size: 1.5rem; }
h2 { margin: 0; font-size: 0.875rem; color: var(--accent); }
h3, h4 { margin: 1rem 0 0.25rem; }
p, li, dd, summary { white-space: pre-wrap; unicode-bidi: plaintext; }
p, ul, ol, dl, pre, table, blockquote, details { margin: 0.5rem 0; }
time, dt, blockquote, .note, .thinking, .exchange > summary { color: var(--faint); font-weight: normal; }
time { margin-left: 0.5rem; }
p.note { font-size: 0.875rem; }
dl { display: grid; grid-template-columns: fit-content(30%) 1fr; gap: 0.15rem 1rem; }
dd { margin: 0; }
code, pre, .call dl, .call > summary { font: var(--code); }
:not(pre) > code { padding: 0.1em 0.3em; border-radius: 4px; background: var(--panel); }
pre { padding: 0.6rem 0.75rem; border-radius: 6px; background: var(--panel); white-space: pre-wrap; tab-size: 4; }
img { display: block; max-width: 100%; max-height: 30rem; margin: 0.5rem 0; }
blockquote { padding-left: 1rem; border-left: 3px solid var(--line); }
table { border-collapse: collapse; }
th, td { padding: 0.25rem 0.6rem; border: 1px solid var(--line); text-align: start; }
summary { cursor: pointer; font-size: 0.875rem; }
.user, .extension { margin: 1.75rem 0 1rem; padding: 0.75rem 1rem 0.35rem; border-radius: 8px; background: var(--user); }
.extension { margin-top: 1rem; background: var(--panel); }
.call, .summary { padding: 0.4rem 0.75rem; border: 1px solid var(--line); border-radius: 6px; }
.call > summary b { color: var(--accent); }
.call pre, .call dd { max-height: 32rem; overflow: auto; }
.failed { border-color: var(--bad); }
.failed > summary i, .ending { color: var(--bad); }
.diff { padding-inline: 0; }
.diff span { display: block; padding-inline: 0.75rem; }
.added { background: var(--added); }
.removed { background: var(--removed); }
@media print { .call pre, .call dd { max-height: none; } }
`;
