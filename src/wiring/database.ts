import type { Config } from '../config.js';
import { Failure } from '../core/failure.js';
import { describeError } from '../operation/secrets.js';
import { openDatabase } from '../store/open.js';
import type { Database } from '../store/tables.js';

export function connect({ databaseUrl, secrets }: Pick<Config, 'databaseUrl' | 'secrets'>): Promise<Database> {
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

/** The course that an instructor's command in a shell is about, where it does not say. */
export async function soleCourse(config: Config): Promise<string | undefined> {
  const db = await connect(config);
  const used = db.selectFrom('submissions').select('course').union(db.selectFrom('challenges').select('course'));
  const courses = (await used.execute().finally(() => db.destroy())).map(({ course }) => course).sort();
  if (courses.length > 1)
    throw new Failure(
      'usage',
      `This database has several courses: ${courses.join(', ')}.`,
      undefined,
      'Choose one with --course.',
    );
  return courses[0];
}
