// Whole commands under the default limits, each in a fresh process: large results, divergent terms, and scaling.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { compute } from '../dist/jobs/compute.js';
import { reference } from '../test/support/data.js';
import { hardCases } from '../test/support/hard.js';
import { figure, machine, peakMegabytes, printTable, target, timed } from './figures.js';

const sizes = [500, 5000];
const cases = [
  ...reference('workloads').map(({ name, term }) => [name, 'normalise', { term }]),
  ...hardCases.filter(([, command]) => command !== 'submit'),
  ...sizes.map((size) => [`Church ${figure(1000 * size)}`, 'normalise', { term: `mul 1000 ${size}` }]),
];

const [chosen] = process.argv.slice(2);
if (chosen) {
  const [, command, options] = cases[chosen];
  const task = { command, input: { options, library: {} } };
  await compute({ command: 'normalise', lane: 'light', input: { options: { term: 'mul 90 90' }, library: {} } });
  const before = peakMegabytes();
  const { milliseconds } = await timed(
    async () => (await compute({ ...task, lane: 'light' })).kind === 'heavy' && compute({ ...task, lane: 'heavy' }),
  );
  console.log(JSON.stringify({ milliseconds, megabytes: peakMegabytes() - before }));
} else {
  const results = cases.map(([name], i) => ({
    name,
    ...JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), String(i)])),
  }));
  console.log(`${machine}. One run, both lanes; memory is the growth of the peak resident size.`);
  printTable(
    ['Input', 'ms', 'MB'],
    results.map(({ name, milliseconds, megabytes }) => [name, figure(milliseconds), figure(megabytes)]),
  );
  const [small, large] = results.slice(-2);
  target(
    'each within 2 s',
    results.every(({ milliseconds }) => milliseconds < 2000),
  );
  target(
    'each within 256 MB',
    results.every(({ megabytes }) => megabytes < 256),
  );
  const [time, memory] = [large.milliseconds / small.milliseconds, large.megabytes / small.megabytes];
  target(
    `ten times the output takes ${figure(time)} times the time and ${figure(memory)} times the memory; at most 15`,
    time <= 15 && memory <= 15,
  );
}
