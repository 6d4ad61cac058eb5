import { cpus } from 'node:os';

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
export const median = (values) => percentile(values, 0.5);
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
export const figure = (value) => Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString('en');
export const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;
export const machine = `${cpus().length} × ${cpus()[0].model}, Node ${process.version}`;

export function printTable(head, rows) {
  console.log(`\n${[head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')}\n`);
}

export async function timed(action) {
  const start = performance.now();
  const value = await action();
  return { value, milliseconds: performance.now() - start };
}

/** Says whether a target holds, and makes the run fail if it does not. */
export function target(what, holds) {
  console.log(`${holds ? 'met   ' : 'MISSED'} ${what}`);
  if (!holds) process.exitCode = 1;
}
