import type { Solution } from '../../drivers/solution.js';
import type { Plot, Series } from '../plot.js';

const MODES = ['slower mode', 'faster mode'];

/** The damping and the frequency of each mode against speed, with the flutter point. */
export function flutterCharts({ stability, result }: Solution): Record<string, Plot> {
  if (!stability) return {};
  const { modes } = stability;
  const { speedIndex, frequency, kind } = result.flutter!;
  const chart = (column: string, title: string, label: string, atOnset = 0): Plot => {
    const curves = MODES.map((mode, n): Series => ({
      label: mode,
      x: modes.speedIndex,
      y: modes[`${column}${n + 1}`],
    }));
    const onset: Series[] = kind ? [{ label: kind, x: [speedIndex!], y: [atOnset], style: 'points' }] : [];
    const x = { label: 'Speed index, U / (b ωα √μ)', include: [0] };
    return { title, x, y: { label, include: [0] }, series: [...curves, ...onset] };
  };
  const damping = chart('damping', 'Damping against speed', 'Damping ratio');
  // A mode that no longer oscillates has a ratio of 1 or -1, which would flatten the rest.
  const fitTo = [modes.damping1, modes.damping2].flat().filter((ratio) => Math.abs(ratio) < 1);
  return {
    'flutter-damping': { ...damping, y: { ...damping.y, fitTo } },
    'flutter-frequency': chart('frequency', 'Frequency against speed', 'ω / ωα', frequency),
  };
}
