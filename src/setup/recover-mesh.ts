import type { Case } from '../case/schema.js';
import { movesBody } from '../case/traits.js';
import { type Point, pointAt } from '../geometry/point.js';
import { cellCount, cornerCount, type MeshData } from '../mesh/data.js';
import { cellLocator } from '../mesh/locate.js';
import { joinEdges, selectEdges } from '../mesh/outline.js';
import { EdgeTable } from '../mesh/read/edge-table.js';
import { nearestEdges } from '../mesh/wall-distance.js';
import { cyclicLaw } from '../motion/law.js';
import { oscillation } from '../motion/kinematics.js';
import { sinusoidalDeformation } from '../motion/sinusoidal.js';
import type { Field } from '../observe/field.js';
import { conditionsOf } from './conditions.js';
import type { Configuration, MeshWithMeaning } from './configuration.js';
import { linkageOf } from './linkage.js';

/** A checkpoint of format 1 has only a digest of its mesh. This finds the mesh when today's has another digest. */

/** The passes in which a displaced mesh is brought back to rest, and the change in chords at which it is there. */
const RESTING = { passes: 60, change: 1e-13 };

const CHANGED = 'The mesh that this case gives is no longer that of its checkpoint';

/** `cells` is the count of the checkpoint's, and `field` is one that its run wrote. */
export function recoverMesh(
  spec: Case,
  fresh: Configuration,
  cells: number,
  field?: Field,
): { mesh: MeshWithMeaning; lost?: boolean } {
  if (field && cellCount(field) === cells) {
    const notes = [...fresh.notes, `${CHANGED}, so the run goes on with the mesh in its flow.vtu.`];
    return { mesh: { ...fresh, mesh: meshOfField(spec, fresh, field), notes, numbered: true } };
  }
  // Another version of Node rounds a mesher's functions differently, which leaves every cell where it was.
  const lost = cellCount(fresh.mesh) !== cells;
  const warning = lost
    ? `${CHANGED}, and no flow.vtu holds that one. The run begins again on today's mesh.`
    : `${CHANGED}, though it has as many cells. The run goes on with today's; if its history jumps here, run it afresh.`;
  return { mesh: { ...fresh, warnings: [...fresh.warnings, warning] }, lost };
}

/** Where a mesh's nodes lie at a time. */
function placed(spec: Case, configuration: Configuration, mesh: MeshData, time: number): Float64Array {
  const { motion } = spec;
  const nodes = mesh.nodes.slice();
  // Only sines moved the meshes of that format.
  if (!motion?.reducedFrequency) return nodes;
  const phase = 2 * motion.reducedFrequency * time;
  const placing = { configuration, conditions: conditionsOf(spec, configuration) };
  const frozen = spec.farfield.type === 'pml' ? mesh.regions.find(({ name }) => /^pml$/i.test(name))?.cells : undefined;
  if (movesBody(motion)) {
    const law = cyclicLaw(oscillation(motion), motion.reducedFrequency);
    linkageOf(spec, placing, mesh, law.course, frozen).motion.place(law.poseAt(time), nodes);
  } else sinusoidalDeformation(mesh).place(phase, nodes);
  return nodes;
}

function meshOfField(spec: Case, fresh: Configuration, field: Field): MeshData {
  const { cells, time } = field;
  let mesh = {
    nodes: field.nodes,
    cells,
    ...namedAs({ ...fresh.mesh, nodes: placed(spec, fresh, fresh.mesh, time) }, field),
  };
  for (let pass = 0, change = Infinity; pass < RESTING.passes && change > RESTING.change; pass++) {
    const miss = placed(spec, fresh, mesh, time).map((coordinate, k) => coordinate - field.nodes[k]);
    mesh = { ...mesh, nodes: mesh.nodes.map((coordinate, k) => coordinate - miss[k]) };
    change = miss.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  }
  return mesh;
}

/** The boundaries and regions of a field's cells, from those of a similar mesh. */
function namedAs(similar: MeshData, { nodes, cells }: Field): Pick<MeshData, 'boundaries' | 'regions'> {
  const middle = (corners: Int32Array): Point => {
    const mean = (axis: number): number =>
      corners.reduce((sum, node) => sum + pointAt(nodes, node)[axis], 0) / corners.length;
    return [mean(0), mean(1)];
  };
  const { outline } = new EdgeTable(cells);
  const edges = Array.from({ length: outline.length / 2 }, (_, edge) => edge);
  const middles = Float64Array.from(edges.flatMap((edge) => middle(outline.subarray(2 * edge, 2 * edge + 2))));
  const { pairs, owners } = joinEdges(similar.boundaries);
  const nearest = nearestEdges(middles, edges.length, similar.nodes, pairs);

  const locate = cellLocator(similar);
  const holders = new Int32Array(cellCount({ cells })).map(
    (_, cell) => locate(middle(cells.subarray(4 * cell, 4 * cell + cornerCount(cells, cell))))[0] ?? -1,
  );
  return {
    boundaries: similar.boundaries.map(({ name }, k) => ({
      name,
      edges: selectEdges(
        outline,
        edges.filter((edge) => owners[nearest[edge]] === k),
      ),
    })),
    regions: similar.regions.map(({ name, cells: members }) => {
      const inside = new Set(members);
      return { name, cells: holders.map((_, cell) => cell).filter((cell) => inside.has(holders[cell])) };
    }),
  };
}
