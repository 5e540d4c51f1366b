import type { Field } from '../../observe/field.js';
import { colourBar, colourScale, QUANTITY_LABELS, type Range, valueRange } from '../../output/field/colours.js';
import { sonicLines } from '../../output/field/contours.js';
import { fieldPicture } from '../../output/field/picture.js';
import { streamlines } from '../../output/field/streamlines.js';
import { atNodes, cellAt, outline } from '../../output/field/topology.js';
import { nearField, wholeMesh } from '../../output/field/window.js';
import { numberText } from '../../output/report/wording.js';
import { Camera } from './camera.js';
import { byId, create, oncePerPaint } from './dom.js';
import { Scene } from './scene.js';

const READOUT = {
  mach: 'Mach',
  cp: 'Cp',
  pressure: 'Pressure',
  density: 'Density',
  u: 'u',
  v: 'v',
  vorticity: 'Vorticity',
};

/** The picture of the flow, with its controls, its colour bar and the values under the cursor. */
export class FlowView {
  private readonly canvas = byId('flow');
  private readonly controls = byId<HTMLFormElement>('controls');
  private readonly limits = [byId<HTMLInputElement>('least'), byId<HTMLInputElement>('most')];
  private readonly scene = Scene.supported() ? new Scene(this.canvas) : undefined;
  private readonly render = oncePerPaint(() => this.scene?.render(this.camera));
  /** Streamlines cover the view, so they are traced again when it moves. */
  private readonly follow = (): void => (this.input('streamlines').checked ? this.redraw() : this.render());
  private readonly redraw = oncePerPaint(() => this.draw());
  private readonly camera: Camera = new Camera(this.canvas, this.follow);
  private field?: Field;
  private meshSize = '';
  private outline: number[] = [];
  private cursor?: PointerEvent;
  /** What each quantity has spanned in the frames of a series so far, so that its colours hold still. */
  private ranges: Record<string, Range> = {};

  constructor() {
    this.controls.addEventListener('change', ({ target }) => {
      if ((target as HTMLInputElement).name === 'quantity') for (const limit of this.limits) limit.value = '';
      this.draw();
    });
    for (const limit of this.limits) limit.addEventListener('change', () => this.draw());
    byId('fit').addEventListener('click', () => this.frame(nearField));
    byId('whole').addEventListener('click', () => this.frame(wholeMesh));
    this.canvas.addEventListener('dblclick', () => this.frame(nearField));
    for (const type of ['pointermove', 'pointerdown', 'pointerleave'] as const) {
      this.canvas.addEventListener(type, (event) => {
        this.cursor = type === 'pointerleave' ? undefined : event;
        this.readOut();
      });
    }
  }

  /** Shows a field. The view is framed afresh only for a different mesh. */
  show(field: Field | undefined, sameSeries: boolean): void {
    this.field = field;
    if (!sameSeries) this.ranges = {};
    if (field) {
      const size = `${field.cells.length} ${field.nodes.length}`;
      const sameMesh = size === this.meshSize;
      this.meshSize = size;
      if (!(sameSeries && sameMesh)) this.outline = outline(field);
      if (!sameMesh) this.frame(nearField);
    }
    byId('stage').classList.toggle('empty', !field);
    this.draw();
    this.readOut();
  }

  private frame(window: typeof nearField): void {
    if (this.field) this.camera.frame(window(this.field, this.outline));
  }

  private input(name: string): HTMLInputElement {
    return this.controls.elements.namedItem(name) as HTMLInputElement;
  }

  /** The user's limits where they are given and make sense, and otherwise the values' own. */
  private range(field: Field, quantity: string): Range {
    const own = valueRange(field, quantity, nearField(field, this.outline));
    const [low, high] = this.ranges[quantity] ?? own;
    const seen = (this.ranges[quantity] = [Math.min(low, own[0]), Math.max(high, own[1])]);
    const [least, most] = this.limits.map((limit, end) => {
      limit.placeholder = numberText(seen[end]);
      return limit.value === '' ? seen[end] : limit.valueAsNumber;
    });
    return least < most ? [least, most] : seen;
  }

  private draw(): void {
    const { field } = this;
    this.render();
    if (!field) return this.scene?.clear();
    byId('eddy').hidden = !field.values.eddyViscosity;
    if (!field.values[this.input('quantity').value]) this.input('quantity').value = 'mach';
    const quantity = this.input('quantity').value;
    const range = this.range(field, quantity);
    if (!this.scene) {
      const title = `${QUANTITY_LABELS[quantity]} (a still picture: this browser has no WebGL)`;
      byId('stage').classList.add('still');
      this.canvas.innerHTML = fieldPicture(field, { quantity, range, title });
      return;
    }
    const scale = colourScale(quantity, range);
    byId('quantity-name').textContent = QUANTITY_LABELS[quantity];
    byId('colour-bar').innerHTML = colourBar(scale, 16, 0, 328);
    this.scene.draw({
      grid: field,
      outline: this.outline,
      values: atNodes(field, field.values[quantity]),
      scale,
      sonic: sonicLines(field),
      streamlines: this.input('streamlines').checked ? streamlines(field, this.camera.window()) : [],
      showContours: this.input('contours').checked,
      showMesh: this.input('mesh').checked,
    });
  }

  private readonly readOut = oncePerPaint(() => {
    const { field, cursor } = this;
    const [x, y] = cursor && this.scene ? this.camera.pointUnder(cursor) : [NaN, NaN];
    const cell = field && Number.isFinite(x) ? cellAt(field, x, y) : -1;
    byId('readout').hidden = cell < 0;
    if (!field || cell < 0) return;
    const values = Object.entries({ ...READOUT, eddyViscosity: QUANTITY_LABELS.eddyViscosity })
      .filter(([name]) => name in field.values)
      .map(([name, label]) => [label, field.values[name][cell]] as const);
    const rows = [['x', x] as const, ['y', y] as const, ...values];
    byId('readout').replaceChildren(
      ...rows.flatMap(([label, value]) => [create('dt', {}, label), create('dd', {}, numberText(value))]),
    );
  });
}
