import { contourOf, type Element } from '../../../geometry/element.js';
import { inChords, type MeshData } from '../../data.js';
import { inOwnChords } from '../units.js';
import { type HybridOptions, meshBodies } from './index.js';

/** `meshBodies` for a layout in any units and place. The options and the mesh are in those too. */
export function meshElements(elements: Element[], options: HybridOptions): MeshData {
  const { nose, chord } = elements.map(({ place }) => place).reduce((a, b) => (b.chord > a.chord ? b : a));
  // Round-off would decide between equally good triangles, and so make the mesh depend on the units.
  const own = (value: number, origin = 0): number => Number(((value - origin) / chord).toFixed(12));
  const ownOrNone = (value: number | undefined, axis: 0 | 1): number | undefined =>
    value === undefined ? value : own(value, nose[axis]);
  const contours = elements.map(({ place, ...element }) =>
    contourOf({
      ...element,
      place: { ...place, nose: [own(place.nose[0], nose[0]), own(place.nose[1], nose[1])], chord: own(place.chord) },
    }),
  );
  const mesh = meshBodies(contours, {
    ...inOwnChords(options, 1 / chord),
    bottom: ownOrNone(options.bottom, 1),
    top: ownOrNone(options.top, 1),
    ground: options.ground && { fixedFrom: ownOrNone(options.ground.fixedFrom, 0) },
  });
  return inChords(mesh, [-nose[0] / chord, -nose[1] / chord], 1 / chord);
}
