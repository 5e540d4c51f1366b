import type { Point } from '../../geometry/point.js';
import { breadth, middle, type Window } from '../../output/field/window.js';

/** Chords in a pixel, from where single precision runs out to far beyond any mesh. */
const [FINEST, COARSEST] = [1e-8, 100];
const KEY_STEP = 60;
const KEY_ZOOM = 1.3;

/** The part of the plane that an element shows, moved by dragging, the wheel, a pinch or the keys. */
export class Camera {
  centre: Point = [0.5, 0];
  chordsPerPixel = 0.003;
  private readonly pointers = new Map<number, Point>();
  /** What to keep in view as the element changes size, until the user takes over. */
  private framed?: Window;

  constructor(
    private readonly element: HTMLElement,
    private readonly changed: () => void,
  ) {
    element.addEventListener('wheel', (event) => this.roll(event), { passive: false });
    element.addEventListener('keydown', (event) => this.press(event));
    element.addEventListener('pointermove', (event) => this.drag(event));
    element.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      element.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, this.offset(event));
    });
    element.addEventListener('lostpointercapture', (event) => this.pointers.delete(event.pointerId));
    new ResizeObserver(() => (this.framed ? this.frame(this.framed) : changed())).observe(element);
  }

  frame(window: Window): void {
    const { clientWidth, clientHeight } = this.element;
    this.framed = window;
    this.centre = [middle(window.x), middle(window.y)];
    this.chordsPerPixel = Math.max(breadth(window.x) / (clientWidth || 1), breadth(window.y) / (clientHeight || 1));
    this.changed();
  }

  /** The part of the plane that is in view. */
  window(): Window {
    const about = (centre: number, pixels: number): [number, number] => {
      const half = (this.chordsPerPixel * (pixels || 1)) / 2;
      return [centre - half, centre + half];
    };
    return { x: about(this.centre[0], this.element.clientWidth), y: about(this.centre[1], this.element.clientHeight) };
  }

  /** The point of the plane under a pointer. */
  pointUnder(event: MouseEvent): Point {
    const [right, up] = this.offset(event);
    return [this.centre[0] + right * this.chordsPerPixel, this.centre[1] + up * this.chordsPerPixel];
  }

  /** Pixels to the right of the element's centre, and above it. */
  private offset({ clientX, clientY }: MouseEvent): Point {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    // Wheel events come in whole pixels and pointer events do not; they must agree on the point that a zoom holds.
    return [Math.floor(clientX) - left - width / 2, top + height / 2 - Math.floor(clientY)];
  }

  /** Carries what lies under one offset to another, and magnifies it there. */
  private move(from: Point, to: Point, magnification = 1): void {
    const before = this.chordsPerPixel;
    const after = Math.min(COARSEST, Math.max(FINEST, before / magnification));
    const [x, y] = this.centre;
    this.centre = [x + from[0] * before - to[0] * after, y + from[1] * before - to[1] * after];
    this.chordsPerPixel = after;
    this.framed = undefined;
    this.changed();
  }

  private roll(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    this.move(this.offset(event), this.offset(event), Math.exp(-pixels / 500));
  }

  private drag(event: PointerEvent): void {
    const from = this.pointers.get(event.pointerId);
    if (!from) return;
    const to = this.offset(event);
    this.pointers.set(event.pointerId, to);
    const other = [...this.pointers.values()].find((pointer) => pointer !== to);
    if (!other) return this.move(from, to);
    const spread = ([x, y]: Point): number => Math.hypot(x - other[0], y - other[1]) || 1;
    this.move(other, other, spread(to) / spread(from));
  }

  private press(event: KeyboardEvent): void {
    const moves: Record<string, [right: number, up: number, magnification?: number]> = {
      ArrowLeft: [KEY_STEP, 0],
      ArrowRight: [-KEY_STEP, 0],
      ArrowUp: [0, -KEY_STEP],
      ArrowDown: [0, KEY_STEP],
      '+': [0, 0, KEY_ZOOM],
      '=': [0, 0, KEY_ZOOM],
      '-': [0, 0, 1 / KEY_ZOOM],
    };
    if (!(event.key in moves) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const [right, up, magnification] = moves[event.key];
    this.move([0, 0], [right, up], magnification);
  }
}
