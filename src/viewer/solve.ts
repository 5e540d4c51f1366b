import type { Field } from '../observe/field.js';
import { Dashboard } from './page/dashboard.js';
import { byId, create, oncePerPaint } from './page/dom.js';
import type { Frame, Run } from './page/run.js';
import { settingsInAddress } from './solver/address.js';
import { EXAMPLES } from './solver/examples.js';
import { CaseForm } from './solver/form.js';
import { launch } from './solver/launch.js';
import type { WorkerMessage } from './solver/messages.js';
import { PolarView } from './solver/polar.js';

const dashboard = new Dashboard();
const form = new CaseForm();
const stopButton = byId<HTMLButtonElement>('stop');
let run: Run | undefined;
/** A point of the polar that the user has picked, which stays on show while others are solved. */
let picked: Run | undefined;
let reports: string[] = [];
let endWorkers: (() => void) | undefined;

const paint = oncePerPaint(() => run && void dashboard.show(picked ?? run));
const polar = new PolarView((point) => {
  picked = point;
  paint();
});

const framesOf = (fields: Field[]): Frame[] => fields.map((field) => () => Promise.resolve(field));

function stop(): void {
  endWorkers?.();
  stopButton.disabled = true;
  if (run?.status !== 'running') return;
  run.status = 'stopped';
  paint();
}

function receive(message: WorkerMessage): void {
  if (message.kind === 'error') {
    stop();
    return form.complain(message.message, message.key);
  }
  if (message.kind === 'done') return stop();
  if (message.kind === 'polar') return polar.begin(message.axis);
  if (message.kind === 'point')
    return polar.add({ ...message, run: message.row.status === 'invalid' ? undefined : run });
  if (message.kind === 'start') {
    byId('hint').textContent = '';
    run = { status: 'running', spec: message.spec, history: {}, warnings: [], frames: [] };
  }
  if (run?.status !== 'running') return;
  if (message.kind === 'warning') run.warnings.push(message.text);
  if (message.kind === 'progress') {
    const { history, fraction, field } = message;
    run = { ...run, history, fraction, frames: field ? framesOf([field]) : run.frames };
  }
  if (message.kind === 'solved') {
    const { result, history, fields } = message;
    const { status, warnings } = result;
    const report = URL.createObjectURL(new Blob([message.report], { type: 'text/html' }));
    run = { status, spec: result.case, result, history, warnings, frames: framesOf(fields), report };
    reports.push(report);
  }
  if (!picked) paint();
}

form.element.addEventListener('submit', (event) => {
  event.preventDefault();
  stop();
  form.complain();
  form.remember();
  polar.begin();
  // The last report stays on offer until a new run takes its place.
  reports.slice(0, -1).forEach((address) => URL.revokeObjectURL(address));
  [picked, reports] = [undefined, reports.slice(-1)];
  stopButton.disabled = false;
  endWorkers = launch(form.job(), receive);
});
stopButton.addEventListener('click', stop);

for (const [name, settings] of Object.entries(EXAMPLES)) {
  const onclick = (): void => {
    form.fill(settings);
    form.element.requestSubmit();
  };
  byId('examples').append(create('button', { type: 'button', onclick }, name));
}
const fillFromAddress = (): void =>
  form.fill(location.hash.length > 1 ? settingsInAddress() : Object.values(EXAMPLES)[0]);
addEventListener('hashchange', fillFromAddress);
fillFromAddress();
Object.assign(byId('report'), { download: 'report.html', textContent: 'Download report' });
byId('hint').textContent = 'Choose an example, or set a case and press Solve. It is solved here, in this page.';
