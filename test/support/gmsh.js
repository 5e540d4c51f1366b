import { writeFileSync } from 'node:fs';
import { fixture, fixturePath, runProgram, suiteFolder } from './files.js';

/** Meshes a geometry of `fixtures/setups`, perhaps with its text edited, and gives the path of the mesh. */
export function setupMesher() {
  const scratch = suiteFolder();
  let made = 0;
  return (name, { flags = '-2', edit = (text) => text, ending = 'msh' } = {}) => {
    const stem = scratch(`${name}-${made++}`);
    const text = String(fixture(`setups/${name}.geo`)).replace('Include "', `Include "${fixturePath('setups')}/`);
    writeFileSync(`${stem}.geo`, `${edit(text)}\n`);
    runProgram('gmsh', `${stem}.geo`, ...flags.split(' '), '-o', `${stem}.${ending}`);
    return `${stem}.${ending}`;
  };
}
