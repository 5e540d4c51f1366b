// Pins the examples that are named, or all of them: npx tsx test/regression/pin.js [NAME...]
// The commit that changes a pin says why the answer moved.
import { readFileSync, writeFileSync } from 'node:fs';
import { EXAMPLES } from './examples.js';
import { solveExample } from './solve.js';

const file = new URL('pins.json', import.meta.url);
const pins = JSON.parse(readFileSync(file, 'utf8'));
for (const name of process.argv.length > 2 ? process.argv.slice(2) : EXAMPLES) pins[name] = await solveExample(name);
const rounded = (_, value) => (typeof value === 'number' ? Number(value.toFixed(10)) : value);
writeFileSync(file, `${JSON.stringify(pins, rounded, 2)}\n`);
