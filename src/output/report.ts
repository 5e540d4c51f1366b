import { type Result, type Solution, succeeded } from '../drivers/solution.js';
import { COEFFICIENTS } from '../observe/loads.js';
import { rowCount } from '../observe/table.js';
import { base64, escape } from './markup.js';
import { LOADS } from './report/charts.js';
import { figures } from './report/figures.js';
import { STYLE } from './report/style.js';
import { tables } from './report/tables.js';
import { bandText, conditions, loadText, subject } from './report/wording.js';

export { fieldPicture } from './field/picture.js';
export { figures };

function failure({ status, failure: reason = '' }: Result): string {
  if (succeeded(status)) return '';
  const headline = `The run ${status}: do not use the numbers on this page`;
  return `<section class="failure" role="alert"><h2>${headline}</h2><p>${escape(reason)}</p></section>`;
}

function warnings(lines: string[]): string {
  if (lines.length === 0) return '';
  const items = lines.map((line) => `<li>${escape(line)}</li>`);
  return `<section class="warnings"><h2>Warnings</h2><ul>${items.join('')}</ul></section>`;
}

function loads(result: Result): string {
  const cards = COEFFICIENTS.map((load) => {
    const { name, symbol } = LOADS[load];
    const detail = [bandText(result, load), result.cycle && 'mean of the last cycle'].filter(Boolean).join(', ');
    const remark = succeeded(result.status) ? detail : `not valid: the run ${result.status}`;
    return `<div class="load">${name}, ${symbol}<b>${loadText(load, result[load])}</b><small>${remark}</small></div>`;
  });
  return `<div class="loads">${cards.join('')}</div>`;
}

function figure([name, svg]: [string, string]): string {
  const address = `data:image/svg+xml;base64,${base64(new TextEncoder().encode(svg))}`;
  return `<figure>${svg}<a download="${escape(name)}" href="${address}">Save as SVG</a></figure>`;
}

/** A page that needs no script and no other file. Pass `drawn` if the figures have been made already. */
export function report(solution: Solution, drawn = figures(solution)): string {
  const { result, field } = solution;
  const [title, subtitle] = [subject(result.case), conditions(result.case)].map(escape);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title} · ${subtitle} · ${result.status}</title>
<style>${STYLE}</style>
</head>
<body class="${succeeded(result.status) ? 'succeeded' : 'failed'}">
<header><h1>${title} <span class="status">${result.status}</span></h1><p>${subtitle}</p></header>
${failure(result)}
${warnings(result.warnings)}
${rowCount(field.surface) > 0 && result.case.flow.mach > 0 ? loads(result) : ''}
<div class="cards">${Object.entries(drawn).map(figure).join('\n')}</div>
<div class="cards">${tables(result)}</div>
<section><h2>Resolved case</h2><pre>${escape(JSON.stringify(result.case, null, 2))}</pre></section>
<footer>kinefoil ${escape(result.version)}</footer>
</body>
</html>
`;
}
