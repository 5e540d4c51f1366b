import type { Result } from '../../drivers/solution.js';
import { type Coefficient, COEFFICIENTS } from '../../observe/loads.js';
import { rowCount } from '../../observe/table.js';
import { bandText, conditions, loadText, numberText, subject } from '../../output/report/wording.js';
import { counted } from '../../text/numbers.js';
import { byId, create } from './dom.js';
import type { Run } from './run.js';

function detail({ result, history, status }: Run): string {
  if (result) {
    const steps = counted(result.iterations, result.time === undefined ? 'iteration' : 'step');
    const parts = [
      result.cycle && 'Cycle means',
      counted(result.cells, 'cell'),
      steps,
      counted(result.threads, 'thread'),
    ];
    return parts.filter(Boolean).join(' · ');
  }
  if (rowCount(history) === 0) return status === 'running' ? 'Starting' : '';
  if (history.time) return `Time ${numberText(history.time.at(-1)!)}`;
  return `Iteration ${history.iteration.at(-1)} · residual ${numberText(history.residual.at(-1)!)}`;
}

function remark(result: Result, load: Coefficient): string {
  const swing = result.cycle?.[load];
  return swing
    ? `amplitude ${loadText(load, swing.amplitude)}, ${numberText(Math.round(swing.phase))}°`
    : bandText(result, load);
}

function failure({ status, result }: Run): string | undefined {
  if (status === 'stopped') return 'The run was stopped before its end: do not use these numbers.';
  if (status !== 'stalled' && status !== 'diverged') return undefined;
  return `The run ${status}: do not use these numbers. ${result?.failure ?? ''}`;
}

export function showNotices(error: string | undefined, warnings: string[]): void {
  const alerts = error ? [create('p', { className: 'error', role: 'alert' }, error)] : [];
  byId('notices').replaceChildren(...alerts, ...warnings.map((text) => create('p', {}, text)));
}

/** The header: the case, its status and its loads. The style sheet marks loads that are not final. */
export function showSummary(run: Run): void {
  const { spec, status, result, history } = run;
  document.body.dataset.status = status;
  document.title = `${subject(spec)} · ${status} · kinefoil`;
  byId('subject').textContent = subject(spec);
  byId('conditions').textContent = conditions(spec);
  byId('status').textContent = status;
  byId('detail').textContent = detail(run);
  byId('progress').style.width = status === 'running' ? `${100 * (run.fraction ?? 0)}%` : '0';
  for (const load of COEFFICIENTS) {
    const value = result ? result[load] : (history[load]?.at(-1) ?? NaN);
    Object.assign(byId(load), { textContent: loadText(load, value), title: String(value) });
    if (result) byId(load).append(create('small', {}, remark(result, load)));
  }
  Object.assign(byId('report'), { hidden: !run.report, href: run.report ?? '' });
  showNotices(failure(run), run.warnings);
}
