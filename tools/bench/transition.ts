import { median } from 'd3-array';
import type { CaseInput } from '../../src/case/schema.js';
import { kinefoil } from './kinefoil.js';
import { interleaved } from './processes.js';
import { atMost, type Row, type Section } from './section.js';
import { CASE, fromFile, nameOf, turbulent } from './turbulent.js';

const CASES = [
  turbulent({ airfoil: 'naca0012' }, 0.15, 4, 6e6),
  turbulent({ airfoil: 'naca4412' }, 0.2, 8, 1.5e6),
  turbulent(fromFile('turbulence/nlf0416_coords'), 0.1, 2, 4e6),
  turbulent(fromFile('turbulence/e387_coords'), 0.06, 4, 3e5),
  turbulent(fromFile('airfoils/rae2822'), 0.729, 2.31, 6.5e6),
];

const withFlow = (input: CaseInput, flow: Partial<CaseInput['flow']>): CaseInput => ({
  ...input,
  flow: { ...input.flow, ...flow },
});

export const TRANSITION: Section = {
  name: 'transition',
  title: 'SST and free transition',
  method: 'Cold starts on the defaults, beside plain Spalart-Allmaras; the faster of two runs of each.',
  needs: ['shared'],
  async run() {
    const table: Row[] = [[CASE, 'Spalart-Allmaras, s', 'SST, s', 'Free transition, s']];
    const ratios: Record<'sst' | 'free', number>[] = [];
    for (const input of CASES) {
      const { plain, sst, free } = await interleaved(2, {
        plain: () => kinefoil(input),
        sst: () => kinefoil(withFlow(input, { turbulence: 'sst' })),
        free: () => kinefoil(withFlow(input, { transition: 'free' })),
      });
      table.push([nameOf(input), plain.seconds, sst.seconds, free.seconds]);
      ratios.push({ sst: sst.seconds / plain.seconds, free: free.seconds / plain.seconds });
    }
    return {
      figures: [
        atMost(
          'SST over Spalart-Allmaras, median',
          median(ratios, ({ sst }) => sst)!,
          2,
        ),
        atMost(
          'Free transition over Spalart-Allmaras, median',
          median(ratios, ({ free }) => free)!,
          4,
        ),
      ],
      table,
    };
  },
};
