import type { CourseStore, Tables } from './tables.js';

/** Notes a request for a hint, and returns how many the student has made for this exercise. */
export async function takeHint(
  { db, course }: CourseStore,
  student: string,
  exercise: string,
  request: string,
): Promise<number> {
  await db
    .insertInto('hints')
    .values({ course, student, exercise, request })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  const rows = await db
    .selectFrom('hints')
    .select('request')
    .where('course', '=', course)
    .where('student', '=', student)
    .where('exercise', '=', exercise)
    .execute();
  return rows.length;
}

export type PracticeRow = Tables['practice'];

/** The latest problems, oldest first. */
export async function loadPractice({ db, course }: CourseStore, student: string): Promise<PracticeRow[]> {
  const rows = await db
    .selectFrom('practice')
    .selectAll()
    .where('course', '=', course)
    .where('student', '=', student)
    .orderBy('started_at', 'desc')
    .limit(200)
    .execute();
  return rows.reverse();
}

export async function startPractice(
  { db, course }: CourseStore,
  row: Omit<PracticeRow, 'course' | 'correct'>,
): Promise<void> {
  await db
    .insertInto('practice')
    .values({ ...row, course })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** Only the first try counts. */
export async function recordPractice(
  { db, course }: CourseStore,
  { student, id }: PracticeRow,
  correct: boolean,
): Promise<void> {
  await db
    .updateTable('practice')
    .set({ correct: Number(correct) })
    .where('course', '=', course)
    .where('student', '=', student)
    .where('id', '=', id)
    .where('correct', 'is', null)
    .execute();
}
