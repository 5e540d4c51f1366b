import { type Result, type Solution, succeeded } from '../drivers/solution.js';
import { COEFFICIENTS } from '../observe/loads.js';
import { rowCount } from '../observe/table.js';
import { escape } from './markup.js';
import { LOADS } from './report/charts.js';
import { figures } from './report/figures.js';
import { card, figure, page, warnings } from './report/page.js';
import { tables } from './report/tables.js';
import { bandText, conditions, loadText, subject } from './report/wording.js';

export { fieldPicture } from './field/picture.js';
export { figures };

function failure({ status, failure: reason = '' }: Result): string {
  if (succeeded(status)) return '';
  const headline = `The run ${status}: do not use the numbers on this page`;
  return `<section class="failure" role="alert"><h2>${headline}</h2><p>${escape(reason)}</p></section>`;
}

function loads(result: Result): string {
  const cards = COEFFICIENTS.map((load) => {
    const { name, symbol } = LOADS[load];
    const detail = [bandText(result, load), result.cycle && 'mean of the last cycle'].filter(Boolean).join(', ');
    const remark = succeeded(result.status) ? detail : `not valid: the run ${result.status}`;
    return card(`${name}, ${symbol}`, loadText(load, result[load]), remark);
  });
  return `<div class="loads">${cards.join('')}</div>`;
}

/** A page that needs no script and no other file. Pass `drawn` if the figures have been made already. */
export function report(solution: Solution, drawn = figures(solution)): string {
  const { result, field } = solution;
  const pictures = Object.entries(drawn).map(([name, svg]) => figure(name, svg));
  return page({
    title: subject(result.case),
    subtitle: conditions(result.case),
    status: result.status,
    succeeded: succeeded(result.status),
    markup: [
      failure(result),
      warnings(result.warnings),
      rowCount(field.surface) > 0 && result.case.flow.mach > 0 ? loads(result) : '',
      `<div class="cards">${pictures.join('\n')}</div>`,
      `<div class="cards">${tables(result)}</div>`,
      `<section><h2>Resolved case</h2><pre>${escape(JSON.stringify(result.case, null, 2))}</pre></section>`,
    ],
  });
}
