import { InputError } from '../errors.js';
import { analyse, type Analysis } from '../lab/analysis/analyse.js';
import { json, writeFolder } from '../node/files.js';
import { tableCsv } from '../output/csv.js';
import { plot } from '../output/plot.js';
import { significant } from '../text/numbers.js';
import { columns, Messages, print } from './terminal.js';

const HEADINGS: Record<string, string> = {
  pointsPerWavelength: 'Points',
  soundSpeed: 'Sound speed',
  soundAmplitude: 'Amplitude left',
  reverseSpeed: 'Reverse speed',
  reverseAmplitude: 'Reverse left',
  soundDiffusivity: 'Sound damping',
  viscosity: 'Viscosity',
};

const SHOWN_RESOLUTIONS = [64, 32, 16, 8, 4];

const rounded = (value: number, digits: number): string => String(significant(value, digits));

/** Round-off is shown as the zero that it stands for. */
const cell = (value: number): string => (Math.abs(value) < 1e-9 ? '0' : rounded(value, 5));

function advice({ settings, resolution }: Analysis): string[] {
  if (!resolution) return [];
  const { wavelength, wavelengths, pointsPerWavelength, spacing } = resolution;
  const aim = `To keep within ${settings.loss} dB and ${settings.phase} degrees over ${rounded(wavelengths, 3)} wavelengths`;
  const need =
    pointsPerWavelength && spacing
      ? `use ${Math.ceil(pointsPerWavelength)} points a wavelength: cells of at most ${rounded(spacing, 3)} m`
      : 'even 512 points a wavelength are too few';
  return [`At ${settings.frequency} Hz the wavelength is ${rounded(wavelength, 3)} m. ${aim}, ${need}.`];
}

function describe(analysis: Analysis): string {
  const { settings, table, stability, viscosity } = analysis;
  const names = Object.keys(HEADINGS).filter((name) => name in table && (settings.mach > 0 || !/^reverse/.test(name)));
  const rows = SHOWN_RESOLUTIONS.map((points) => table.pointsPerWavelength.indexOf(points));
  const k = stability.wavevector.map((part) => rounded(part, 3)).join(', ');
  return [
    `${settings.model}, ${settings.transport} transport, Mach ${settings.mach}, tau ${settings.tau}.\n`,
    columns([names.map((name) => HEADINGS[name]), ...rows.map((row) => names.map((name) => cell(table[name][row])))]),
    '\nSpeeds are over the true speed of sound, and amplitudes are after one wavelength through the gas.',
    `Damping and viscosity are in cells times lattice speed; the model's own viscosity is ${cell(viscosity)}.`,
    stability.stable
      ? 'Linearly stable: no wave that was sampled grows.'
      : `UNSTABLE: the wave k = (${k}) per cell grows at ${rounded(stability.growthRate, 3)} per cell crossing.`,
    ...advice(analysis),
  ].join('\n');
}

function plots({ settings, table }: Analysis): Record<string, string> {
  const chart = (title: string, label: string, curves: Record<string, string>, include?: number[]): string =>
    plot({
      title: `${title}: ${settings.model}, ${settings.transport}`,
      x: { label: 'Points per wavelength', log: true },
      y: { label, include },
      series: Object.entries(curves)
        .filter(([name]) => name in table)
        .map(([name, label]) => ({ label, x: table.pointsPerWavelength, y: table[name] })),
    });
  const speeds = { soundSpeed: 'sound', reverseSpeed: 'reverse sound', carriedSlip: 'shear or scalar' };
  const damping = { soundDiffusivity: 'sound', viscosity: 'shear or scalar' };
  return {
    'dispersion.svg': chart('Dispersion', 'Speed through the gas / speed of sound', speeds, [0, 1]),
    'dissipation.svg': chart('Dissipation', 'Decay rate / wavenumber squared', damping, [0]),
    'stability.svg': chart('Stability', 'Greatest growth rate', { growthRate: '' }, [0]),
  };
}

function analyseFlags(settings: Record<string, unknown>): Analysis {
  try {
    return analyse(settings);
  } catch (error) {
    if (!(error instanceof InputError && error.place.key)) throw error;
    const key = `--${error.place.key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    throw new InputError(error.problem, error.fix, { key });
  }
}

export function analyseCommand({ out, json: asJson, ...settings }: { out?: string; json?: boolean }): void {
  const analysis = analyseFlags(settings);
  if (asJson) process.stdout.write(json(analysis));
  else print(describe(analysis));
  if (out === undefined) return;
  writeFolder(out, { 'analysis.json': json(analysis), 'analysis.csv': tableCsv(analysis.table), ...plots(analysis) });
  new Messages().note(`The table and plots are in ${out}`);
}
