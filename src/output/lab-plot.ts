import type { Table } from '../observe/table.js';
import { plot } from './plot.js';

/** Each column of a lab experiment's table against the first. The title loses the credit that ends it. */
export function labPlot({ title, case: settings, table }: { title: string; case: object; table: Table }): string {
  const phrases = Object.entries(settings).flatMap(([key, value]) => (key === 'version' ? [] : `${key} ${value}`));
  const [abscissa, ...names] = Object.keys(table);
  return plot({
    title: title.replace(/ \(.*/, ''),
    subtitle: phrases.join(' · '),
    x: { label: abscissa },
    y: { label: names[0] ?? '' },
    series: names.map((label) => ({
      label,
      x: table[abscissa],
      y: table[label],
      style: /^(exact|predicted)/.test(label) ? 'dashed' : 'line',
    })),
    size: [760, 440],
  });
}
