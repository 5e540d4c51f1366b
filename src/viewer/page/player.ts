import type { Field } from '../../observe/field.js';
import { byId } from './dom.js';
import type { Frame } from './run.js';

/** A series plays in about this time, unless that would outrun the screen. */
const SERIES_MS = 2400;
const SHORTEST_FRAME_MS = 33;

/** Steps through the frames of a run, by hand or by itself. */
export class Player {
  private readonly slider = byId<HTMLInputElement>('frame');
  private readonly button = byId('play');
  private frames: Frame[] = [];
  private playing = false;
  private timer?: ReturnType<typeof setTimeout>;
  /** Counts requests, so that a slow frame cannot cover one that was asked for later. */
  private request = 0;

  constructor(
    private readonly show: (field: Field | undefined, sameSeries: boolean) => void,
    private readonly fail: (message: string) => void,
  ) {
    this.button.addEventListener('click', () => {
      this.setPlaying(!this.playing);
      if (this.playing) this.advance();
    });
    this.slider.addEventListener('input', () => {
      this.setPlaying(false);
      void this.seek(true);
    });
  }

  /** Takes a new series, and shows its last frame. */
  async load(frames: Frame[]): Promise<void> {
    this.frames = frames;
    this.setPlaying(false);
    byId('player').hidden = frames.length < 2;
    this.slider.max = String(Math.max(0, frames.length - 1));
    this.slider.value = this.slider.max;
    await this.seek(false);
  }

  private setPlaying(playing: boolean): void {
    clearTimeout(this.timer);
    this.playing = playing;
    this.button.textContent = playing ? 'Pause' : 'Play';
  }

  private advance(): void {
    this.slider.valueAsNumber = (this.slider.valueAsNumber + 1) % this.frames.length;
    void this.seek(true);
  }

  private async seek(sameSeries: boolean): Promise<void> {
    const request = ++this.request;
    try {
      const field = await this.frames.at(this.slider.valueAsNumber)?.();
      if (request !== this.request) return;
      if (this.playing) {
        this.timer = setTimeout(() => this.advance(), Math.max(SHORTEST_FRAME_MS, SERIES_MS / this.frames.length));
      }
      this.show(field, sameSeries);
    } catch (error) {
      this.setPlaying(false);
      this.fail((error as Error).message);
    }
  }
}
