// Installs the package from a tarball and from a git URL, outside the checkout, and uses each as a user would.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = resolve(import.meta.dirname, '..');
const scratch = mkdtempSync(join(tmpdir(), 'lambda-tutor-package-'));
const runIn = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function check(name, source) {
  const folder = join(scratch, name);
  const run = (...command) => runIn(folder, ...command);
  const tutor = (...args) => run(join(folder, 'node_modules/.bin/lambda-tutor'), ...args);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{"private": true, "type": "module"}');
  run('npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', source);
  assert.match(tutor('normalise', 'mul 2 3'), /Church 6/);
  assert.match(tutor('submit', 'church-mul', '\\m n f. m (n f)'), /^Correct/);
  // With no font, two labels of one width would give the same picture.
  for (const variable of ['a', 'b']) tutor('draw', variable, '--out', `${variable}.png`);
  assert.notDeepEqual(readFileSync(join(folder, 'a.png')), readFileSync(join(folder, 'b.png')));
  const example = join(root, 'examples/library.js');
  for (const copy of ['example.js', 'example.ts']) copyFileSync(example, join(folder, copy));
  const expected = Array.from(readFileSync(example, 'utf8').matchAll(/; \/\/ (.*)/g), ([, line]) => `${line}\n`);
  assert.equal(run('node', 'example.js'), expected.join(''));
  run(
    join(root, 'node_modules/.bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    'example.ts',
  );
  console.log(`The package works when installed from ${name}.`);
}

try {
  const tarball = runIn(root, 'npm', 'pack', '--silent', '--pack-destination', scratch).trim().split('\n').at(-1);
  check('a-tarball', join(scratch, tarball));
  check('git', `git+${pathToFileURL(root)}#${runIn(root, 'git', 'rev-parse', 'HEAD').trim()}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
