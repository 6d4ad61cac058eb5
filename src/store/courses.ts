import { randomBytes } from 'node:crypto';
import type { Calculus } from '../core/calculus.js';
import type { CourseStore } from './tables.js';

export interface Settings {
  /** User ids, and Discord role ids, that make an instructor besides the platform's admins. */
  readonly instructors: readonly string[];
  readonly roles: readonly string[];
  readonly timezone: string;
  readonly calculus: Calculus | 'auto';
  /** The ids of the pack's open exercises; `*` stands for any text. */
  readonly exercises: readonly string[];
}

export const defaultSettings: Settings = {
  instructors: [],
  roles: [],
  timezone: 'UTC',
  calculus: 'auto',
  exercises: ['*'],
};

export interface Course {
  /** The secret from which tests are drawn. */
  readonly seed: string;
  readonly settings: Settings;
}

/** A course comes to be when it is first used. */
export async function loadCourse(store: CourseStore): Promise<Course> {
  const { db, course } = store;
  const row = await db.selectFrom('courses').selectAll().where('course', '=', course).executeTakeFirst();
  if (row) return { seed: row.seed, settings: { ...defaultSettings, ...JSON.parse(row.settings) } };
  await db
    .insertInto('courses')
    .values({ course, seed: randomBytes(24).toString('hex'), settings: '{}' })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return loadCourse(store);
}

export async function saveSettings({ db, course }: CourseStore, settings: Settings): Promise<void> {
  await db
    .updateTable('courses')
    .set({ settings: JSON.stringify(settings) })
    .where('course', '=', course)
    .execute();
}
