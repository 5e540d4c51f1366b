import manifest from '../../../package.json' with { type: 'json' };
import { escape, svgAddress } from '../markup.js';
import { STYLE } from './style.js';

/** The parts that every report is made of. Arguments are plain text, unless they are called markup. */

export type Cells = (string | number)[];

const cell = (tag: string, value: string | number): string => `<${tag}>${escape(String(value))}</${tag}>`;

export function table(title: string, rows: Cells[], heads: string[] = []): string {
  if (rows.length === 0) return '';
  const head = heads.length > 0 ? `<tr>${heads.map((name) => cell('th', name)).join('')}</tr>` : '';
  const body = rows.map((row) => `<tr>${row.map((value, i) => cell(i === 0 ? 'th' : 'td', value)).join('')}</tr>`);
  return `<section>${cell('h2', title)}<table>${head}${body.join('')}</table></section>`;
}

export function warnings(lines: string[]): string {
  if (lines.length === 0) return '';
  return `<section class="warnings"><h2>Warnings</h2><ul>${lines.map((line) => cell('li', line)).join('')}</ul></section>`;
}

export const card = (name: string, value: string, remark: string): string =>
  `<div class="load">${escape(name)}${cell('b', value)}${cell('small', remark)}</div>`;

/** A picture, with a link that saves it, or the form of it that can stand alone. */
export const figure = (name: string, svg: string, saved = svg): string =>
  `<figure>${svg}<a download="${escape(name)}" href="${svgAddress(saved)}">Save as SVG</a></figure>`;

export interface Page {
  title: string;
  subtitle: string;
  status: string;
  succeeded: boolean;
  markup: string[];
  style?: string;
  /** Whether it shows pictures from the files beside it. */
  linksPictures?: boolean;
}

/** A page that runs no script. */
export function page({ status, succeeded, markup, style = '', linksPictures, ...named }: Page): string {
  const [title, subtitle] = [named.title, named.subtitle].map(escape);
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:${linksPictures ? " 'self' file:" : ''}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="icon" href="data:,">
<title>${title} · ${subtitle} · ${status}</title>
<style>${STYLE}${style}</style>
</head>
<body class="${succeeded ? 'succeeded' : 'failed'}">
<header><h1>${title} <span class="status">${status}</span></h1><p>${subtitle}</p></header>
${markup.join('\n')}
<footer>kinefoil ${manifest.version}</footer>
</body>
</html>
`;
}
