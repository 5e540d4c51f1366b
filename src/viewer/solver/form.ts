import { byId } from '../page/dom.js';
import { keepInAddress, type Settings } from './address.js';
import type { Job } from './messages.js';

type Tree = { [key: string]: Tree | string };

/** More threads than this gain little on a mesh that suits a page. */
const MOST_THREADS = 4;

/** The setting that names a dropped file. */
const FILE = 'file';

const MESH_NAME = /\.(msh|su2|xyz|x|g|grd|p[23]d(fmt)?)$/i;
const MESH_TEXT = /^\s*(\$MeshFormat|(NDIME|NZONE)\s*=)/m;

const isMesh = async (file: File): Promise<boolean> =>
  MESH_NAME.test(file.name) || MESH_TEXT.test(await file.slice(0, 4096).text());

function setKey(tree: Tree, key: string, value: string): void {
  const names = key.split('.');
  const last = names.pop()!;
  names.reduce((branch, name) => (branch[name] ??= {}) as Tree, tree)[last] = value;
}

/** The form whose fields are named by case keys. It checks nothing: the solver does, as for a case file. */
export class CaseForm {
  readonly element = byId<HTMLFormElement>('case');
  private readonly fields = [...this.element.querySelectorAll<HTMLInputElement>('[name]')];
  private file?: { content: File; key: 'airfoil' | 'mesh.file' };

  constructor() {
    const picker = byId<HTMLInputElement>('file');
    picker.addEventListener('change', () => {
      void this.take(picker.files?.[0]);
      picker.value = '';
    });
    byId('forget').addEventListener('click', () => void this.take(undefined));
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      document.addEventListener(type, (event) => {
        event.preventDefault();
        document.body.classList.toggle('dropping', type === 'dragover');
        if (type === 'drop' && event.dataTransfer?.files[0]) void this.take(event.dataTransfer.files[0]);
      });
    }
    this.element.addEventListener('change', () => this.remember());
    const threads = byId<HTMLInputElement>('threads');
    threads.max = String(crossOriginIsolated ? navigator.hardwareConcurrency : 1);
    threads.value = String(Math.min(MOST_THREADS, Number(threads.max)));
    threads.disabled = !crossOriginIsolated;
    byId('one-thread').hidden = crossOriginIsolated;
  }

  /** A file does not fit in an address, so settings that name one ask for it again. */
  fill(settings: Settings): void {
    this.show(undefined);
    for (const field of this.fields) field.value = settings[field.name] ?? '';
    for (const details of this.element.querySelectorAll('details')) {
      details.open ||= this.fields.some((field) => field.value !== '' && details.contains(field));
    }
    const unknown = Object.keys(settings).filter(
      (key) => key !== FILE && !this.fields.some(({ name }) => name === key),
    );
    const refused = this.fields.filter(({ name, value }) => (settings[name] ?? '') !== value).map(({ name }) => name);
    const left = [...unknown, ...refused];
    this.complain(
      [
        left.length > 0 &&
          `This page cannot take the link’s ${left.join(', ')}, so check the case before you solve it.`,
        settings[FILE] && `This case needs the file ${settings[FILE]}. Drop it on the page.`,
      ]
        .filter(Boolean)
        .join(' '),
    );
  }

  remember(): void {
    keepInAddress({ ...this.settings(), ...(this.file && { [FILE]: this.file.content.name }) });
  }

  job(): Job {
    const input: Tree = { flow: {} };
    for (const [key, value] of Object.entries(this.settings())) setKey(input, key, value);
    if (this.file) setKey(input, this.file.key, this.file.content.name);
    return { input, file: this.file?.content, threads: byId<HTMLInputElement>('threads').valueAsNumber };
  }

  /** Shows why a case was refused, and marks the fields under the key at fault. No message clears the marks. */
  complain(message = '', key?: string): void {
    Object.assign(byId('refusal'), { textContent: message, hidden: !message });
    const faulty = this.fields.filter(({ name }) => name === key || name.startsWith(`${key}.`));
    for (const field of this.fields) field.ariaInvalid = String(faulty.includes(field));
    faulty[0]?.focus();
  }

  private settings(): Settings {
    const given = this.fields.filter(({ value, disabled }) => !disabled && value.trim() !== '');
    return Object.fromEntries(given.map(({ name, value }) => [name, value.trim()]));
  }

  private async take(content: File | undefined): Promise<void> {
    this.show(content && { content, key: (await isMesh(content)) ? 'mesh.file' : 'airfoil' });
    this.complain();
    this.remember();
  }

  private show(file: CaseForm['file']): void {
    this.file = file;
    const content = file?.content;
    const mesh = this.file?.key === 'mesh.file';
    byId('chosen').hidden = !content;
    byId('file-name').textContent = content ? `${mesh ? 'Mesh' : 'Coordinates'}: ${content.name}` : '';
    const replaced = mesh ? ['airfoil', 'flap.angle', 'mesh.cells', 'ground.height'] : content ? ['airfoil'] : [];
    for (const field of this.fields) field.disabled = replaced.includes(field.name);
  }
}
