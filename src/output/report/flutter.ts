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
  return {
    'flutter-damping': chart('damping', 'Damping against speed', 'Damping ratio'),
    'flutter-frequency': chart('frequency', 'Frequency against speed', 'ω / ωα', frequency),
  };
}
