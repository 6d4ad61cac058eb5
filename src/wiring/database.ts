import type { Config } from '../config.js';
import { Failure, usage } from '../core/failure.js';
import { describeError } from '../operation/secrets.js';
import { missingFile } from '../store/location.js';
import type { Database } from '../store/tables.js';

export async function connect({ databaseUrl, secrets }: Pick<Config, 'databaseUrl' | 'secrets'>): Promise<Database> {
  const { openDatabase } = await import('../store/open.js');
  return openDatabase(databaseUrl).catch((error: unknown) => {
    throw error instanceof Failure
      ? error
      : new Failure(
          'usage',
          `The database cannot be opened: ${describeError(error, secrets)}`,
          undefined,
          'Check DATABASE_URL.',
        );
  });
}

export function requireDatabase(config: Config): void {
  const path = missingFile(config.databaseUrl);
  if (path) usage(`There is no database at ${path}.`, 'Run this in the folder of the bot, or set DATABASE_URL.');
}

/** The course that an instructor's command in a shell is about. Marks are only read from one that exists. */
export async function chosenCourse(
  config: Config,
  asked: string | undefined,
  mustExist: boolean,
): Promise<string | undefined> {
  if (mustExist) requireDatabase(config);
  const db = await connect(config);
  const used = db
    .selectFrom('submissions')
    .select('course')
    .union(db.selectFrom('challenges').select('course'))
    .union(db.selectFrom('members').select('course'));
  const courses = (await used.execute().finally(() => db.destroy())).map(({ course }) => course).sort();
  if (asked === undefined && courses.length > 1)
    usage(`This database has several courses: ${courses.join(', ')}.`, 'Choose one with --course.');
  if (asked !== undefined && mustExist && !courses.includes(asked))
    usage(`The course ${asked} has no students here.`, `This database has: ${courses.join(', ') || 'none'}.`);
  return asked ?? courses[0];
}
