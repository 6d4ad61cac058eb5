// Grading each shipped reference, and the instructor's reports for 1,000 students with 100,000 submissions.
import { readConfig } from '../dist/config.js';
import { Meter } from '../dist/core/index.js';
import { grade } from '../dist/course/grade.js';
import { readPack, shippedPack } from '../dist/course/pack.js';
import { Random } from '../dist/course/random.js';
import { openDatabase } from '../dist/store/open.js';
import { openSession } from '../dist/wiring/local.js';
import { realServers, startPostgres } from '../test/support/servers.js';
import { scratch } from '../test/support/waiting.js';
import { figure, machine, median, printTable, target, timed } from './figures.js';

const exercises = readPack([shippedPack]).files.map(({ exercise }) => exercise);
const grading = [];
for (const exercise of exercises) {
  // A new seed each time, so that making the tests is counted too.
  const times = [];
  for (let i = 0; i < 5; i++) {
    const { value, milliseconds } = await timed(() =>
      grade(exercise, { answer: exercise.reference, saved: new Map(), seed: `seed ${i}` }, new Meter()),
    );
    if (value.verdict !== 'correct') throw new Error(`${exercise.id} fails`);
    times.push(milliseconds);
  }
  grading.push({ id: exercise.id, usual: median(times), worst: Math.max(...times) });
}
const slowest = grading.toSorted((a, b) => b.worst - a.worst)[0];
console.log(machine);
target(
  `grading a reference takes ${figure(median(grading.map(({ usual }) => usual)))} ms at the median, and ${figure(slowest.worst)} ms at worst (${slowest.id}); under 250`,
  slowest.worst < 250,
);

async function reports(url) {
  const [db, random] = [await openDatabase(url), new Random('bench')];
  const students = Array.from({ length: 1000 }, (_, i) => `student${i}`);
  await db
    .insertInto('members')
    .values(
      students.map((student, i) => ({
        course: 'local',
        student,
        handle: student,
        student_number: String(i),
        anonymous: 0,
      })),
    )
    .execute();
  for (let round = 0; round < 100; round++) {
    const rows = students.map((student, i) => {
      const right = random.chance(45);
      const result = {
        verdict: right ? 'correct' : 'incorrect',
        mistake: right ? null : random.pick(['loop', 'off by one', 'wrong result']),
        feedback: '{"feedback":["mul 2 3 gave 5, expected 6."]}',
      };
      return {
        ...result,
        course: 'local',
        id: `${round}-${i}`,
        student,
        exercise: random.pick(exercises).id,
        answer: 'λm n f x. m f (n f x)',
        definitions: '[]',
        arrived_at: 1.8e12 + 1000 * round + i,
        failures: 0,
      };
    });
    await db.insertInto('submissions').values(rows).execute();
  }
  await db.destroy();
  const session = await openSession(readConfig({ DATABASE_URL: url }));
  const medians = [];
  for (const command of ['course grades', 'course insights', 'leaderboard']) {
    const times = [];
    for (let i = 0; i < 5; i++) {
      const { value, milliseconds } = await timed(() =>
        session.ask({ kind: 'command', command, options: {} }, { user: 'teacher', course: 'local', instructor: true }),
      );
      if (value.error) throw new Error(value.blocks[0].text);
      times.push(milliseconds);
    }
    medians.push(median(times));
  }
  await session.close();
  return medians;
}

const folder = scratch();
const rows = [['SQLite', ...(await reports(`file:${folder.file('bench.db')}`))]];
folder.remove();
if (realServers) {
  const postgres = await startPostgres();
  rows.push(['PostgreSQL', ...(await reports(await postgres.newDatabase()).finally(postgres.stop))]);
}
printTable(
  ['Median of 5, ms', 'Grades', 'Insights', 'Leaderboard'],
  rows.map(([name, ...times]) => [name, ...times.map(figure)]),
);
target(
  'each report under 1 s',
  rows.every(([, ...times]) => Math.max(...times) < 1000),
);
