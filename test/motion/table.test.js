import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { readMotionTable } from '../../src/motion/read-table.js';
import { tabulatedLaw } from '../../src/motion/tabulated.js';

const read = (text) => readMotionTable(Buffer.from(text), 'motion.csv');

describe('a table of motion', () => {
  it.each([
    'time,alpha,h\n0,1,0\n2.5,3,-0.1\n',
    '0 1 0\n2.5 3 -0.1',
    '# t alpha h\n0 1 0\n\n2.5 3 -0.1 # the top',
    'Run 12\n"Height (h/c)";Time;Angle [deg]\r\n0;0;1\r\n-0,1;2,5;3\r\n',
    'time,alpha,h,cl,cd,cm\n0,1,0,0.1,0,0\n2.5,3,-0.1,0.3,0,0\n',
  ])('is read from %j', (text) => {
    expect(read(text)).toEqual({ table: { time: [0, 2.5], alpha: [1, 3], h: [0, -0.1] }, warnings: [] });
  });

  it('warns of a column that it does not know', () => {
    expect(read('time,alpah,h\n0,0,0\n1,1,1').warnings).toEqual([expect.stringMatching(/alpah.*not used/)]);
  });

  it.each([
    ['', /no rows|empty/],
    ['time,alpha\n0,1', /spans no time/],
    ['x,alpha\n0,1\n1,2', /:1: .*no column named time/],
    ['time,speed\n0,1\n1,2', /:1: no column gives a motion/],
    ['time,alpha,pitch\n0,1,1\n1,2,2', /:1: .*the same coordinate/],
    ['time (s),alpha\n0,1\n1,2', /:1: .*other units/],
    ['time,alpha_rad\n0,1\n1,2', /:1: .*other units/],
    ['time,alpha\n0,1\n1,NaN\n2,2', /:3: .*NaN.* is not a number/],
    ['time,alpha,h\n0,1,0\n1,2', /:3: the row has no h/],
    ['time,alpha\n0,1\n1,2,3', /:3: the row has 3 cells/],
    ['time,alpha\n0,1\n2,2\n1,3', /:4: the time goes back/],
    ['time,alpha\n-1,1\n2,2', /:2: .*before the run begins/],
    ['time,alpha\n0,0\n1,1\n1,2\n1,3', /:5: .*three times/],
  ])('refuses %j', (text, message) => {
    expect(() => read(text)).toThrow(InputError);
    expect(() => read(text)).toThrow(message);
  });
});

describe('the law of a table', () => {
  const pitching = (time, pitch) => ({ time, pitch, plunge: time.map(() => 0), flap: time.map(() => 0) });

  it('ramps between its rows, jumps in one step, and holds its ends', () => {
    const { poseAt, pace } = tabulatedLaw(pitching([1, 3, 5, 5, 6], [2, 6, 6, 0, 0]), 'linear', 0.25);
    expect([0, 1.5, 4, 5, 5.25, 9].map((time) => poseAt(time).pitch)).toEqual([2, 3, 6, 6, 0, 0]);
    expect(pace).toEqual({ step: 0.25, end: 6 });
  });

  it('follows a sine closely with a spline, at about 64 steps a cycle', () => {
    const time = Array.from({ length: 81 }, (_, k) => (k * Math.PI) / 8);
    const { poseAt, pace } = tabulatedLaw(pitching(time, time.map(Math.sin)), 'spline');
    for (const at of [2, 7.7, 20]) expect(poseAt(at).pitch).toBeCloseTo(Math.sin(at), 3);
    expect((2 * Math.PI) / pace.step).toBeCloseTo(64, -1);
  });

  it('has its briefest peak in the course that the mesh must bear', () => {
    const { course } = tabulatedLaw(pitching([0, 1.001, 1.002, 1.003, 50], [0, 0, 9, 0, 0]), 'linear');
    expect(course).toContainEqual({ pose: { pitch: 9, plunge: 0, flap: 0 }, when: 'time 1.002' });
  });
});
