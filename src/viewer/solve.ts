import type { Field } from '../observe/field.js';
import { Dashboard } from './page/dashboard.js';
import { byId, create, oncePerPaint } from './page/dom.js';
import type { Frame, Run } from './page/run.js';
import { EXAMPLES } from './solver/examples.js';
import { CaseForm } from './solver/form.js';
import { launch } from './solver/launch.js';
import type { News } from './solver/messages.js';

const dashboard = new Dashboard();
const form = new CaseForm();
const stopButton = byId<HTMLButtonElement>('stop');
let run: Run | undefined;
let endWorkers: (() => void) | undefined;

const paint = oncePerPaint(() => run && void dashboard.show(run));

const framesOf = (fields: Field[]): Frame[] => fields.map((field) => () => Promise.resolve(field));

function stop(): void {
  endWorkers?.();
  stopButton.disabled = true;
  if (run?.status !== 'running') return;
  run.status = 'stopped';
  paint();
}

function hear(news: News): void {
  if (news.kind === 'error') {
    stop();
    return form.complain(news.message, news.key);
  }
  if (news.kind === 'start') {
    if (run?.report) URL.revokeObjectURL(run.report);
    byId('hint').textContent = '';
    run = { status: 'running', spec: news.spec, history: {}, warnings: [], frames: [] };
  }
  if (run?.status !== 'running') return;
  if (news.kind === 'warning') run.warnings.push(news.text);
  if (news.kind === 'progress') {
    const { history, fraction, field } = news;
    run = { ...run, history, fraction, frames: field ? framesOf([field]) : run.frames };
  }
  if (news.kind === 'done') {
    const { result, history, fields } = news;
    const { status, warnings } = result;
    const report = URL.createObjectURL(new Blob([news.report], { type: 'text/html' }));
    run = { status, spec: result.case, result, history, warnings, frames: framesOf(fields), report };
    stop();
  }
  paint();
}

form.element.addEventListener('submit', (event) => {
  event.preventDefault();
  stop();
  form.complain();
  stopButton.disabled = false;
  endWorkers = launch(form.job(), hear);
});
stopButton.addEventListener('click', stop);

for (const [name, settings] of Object.entries(EXAMPLES)) {
  const onclick = (): void => {
    form.fill(settings);
    form.element.requestSubmit();
  };
  byId('examples').append(create('button', { type: 'button', onclick }, name));
}
form.fill(Object.values(EXAMPLES)[0]);
Object.assign(byId('report'), { download: 'report.html', textContent: 'Download report' });
byId('hint').textContent = 'Choose an example, or set a case and press Solve. It is solved here, in this page.';
