import type { Solution } from '../../drivers/solution.js';
import type { Profile } from '../../observe/boundary-layer.js';
import type { Table } from '../../observe/table.js';
import type { Plot, Series } from '../plot.js';
import { CHORDWISE, sides } from './charts.js';

/** Beyond these the shape factor is that of a stagnation point or a wake, where it means nothing. */
const SHAPES = { least: 1, most: 20 };

function thicknessChart(table: Table): Plot {
  const named = (column: string, symbol: string, style?: Series['style']): Series[] =>
    sides(table, column).map((side, colour) => ({ ...side, label: `${side.label}, ${symbol}`, colour, style }));
  return {
    title: 'Displacement and momentum thickness',
    x: CHORDWISE,
    y: { label: 'Thickness / c', include: [0] },
    series: [...named('displacementThickness', 'δ*'), ...named('momentumThickness', 'θ', 'dashed')],
  };
}

function profileCharts(profiles: Profile[]): Record<string, Plot> {
  const series = (x: string, y: string): Series[] =>
    profiles.map(({ name, table }) => ({ label: name.replace(/-(?=-?\d[^-]*$)/, ' at '), x: table[x], y: table[y] }));
  return {
    profiles: {
      title: 'Velocity profiles',
      x: { label: 'u / U' },
      y: { label: 'Height / c' },
      series: series('u', 'height'),
    },
    'profiles-wall-units': {
      title: 'Velocity profiles in wall units',
      x: { label: 'y+', log: true },
      y: { label: 'u+' },
      series: series('yPlus', 'uPlus'),
    },
  };
}

export function boundaryLayerCharts({ boundaryLayer: table, profiles = [] }: Solution): Record<string, Plot> {
  if (!table?.edgeSpeed.some(Number.isFinite)) return {};
  const along = (title: string, label: string, values: number[], include = 0): Plot => ({
    title,
    x: CHORDWISE,
    y: { label, include: [include] },
    series: sides({ ...table, values }, 'values'),
  });
  const shapes = table.shapeFactor.map((shape) => (shape > SHAPES.least && shape < SHAPES.most ? shape : NaN));
  return {
    thickness: thicknessChart(table),
    'shape-factor': along('Shape factor', 'H', shapes, 1),
    'edge-speed': along('Speed at the edge of the boundary layer', 'Ue / U', table.edgeSpeed),
    'y-plus': along('Height of the first cell’s centre', 'y+', table.yPlus),
    ...(table.amplification && { amplification: along('Amplification factor', 'N', table.amplification) }),
    ...(profiles.length > 0 && profileCharts(profiles)),
  };
}
