import type { CourseStore, Tables } from './tables.js';

export type Member = Tables['members'];
export type Profile = Partial<Pick<Member, 'name' | 'student_number' | 'anonymous'>>;

export const nameOf = (member: Member | undefined, student: string): string =>
  member?.name ?? member?.handle ?? student;

/** Notes the name that the platform gives a person, and what they have set themselves. */
export async function saveMember(
  { db, course }: CourseStore,
  student: string,
  handle: string,
  profile: Profile = {},
): Promise<void> {
  await db
    .insertInto('members')
    .values({ course, student, handle, name: null, student_number: null, anonymous: 0, ...profile })
    .onConflict((conflict) => conflict.columns(['course', 'student']).doUpdateSet({ handle, ...profile }))
    .execute();
}

export function loadMember({ db, course }: CourseStore, student: string): Promise<Member | undefined> {
  return db
    .selectFrom('members')
    .selectAll()
    .where('course', '=', course)
    .where('student', '=', student)
    .executeTakeFirst();
}

export async function loadMembers({ db, course }: CourseStore): Promise<Map<string, Member>> {
  const rows = await db.selectFrom('members').selectAll().where('course', '=', course).execute();
  return new Map(rows.map((row) => [row.student, row]));
}

const personalTables = ['members', 'submissions', 'regrades', 'extensions', 'hints', 'practice'] as const;

/** All that is stored of a student, but for reply tokens and the state of buttons. */
export async function exportMember({ db, course }: CourseStore, student: string): Promise<Record<string, object[]>> {
  const data: Record<string, object[]> = {};
  for (const table of personalTables) {
    const rows = await db
      .selectFrom(table)
      .selectAll()
      .where('course', '=', course)
      .where('student', '=', student)
      .execute();
    data[table] = rows.map((row) => ({ ...row, job: undefined, failures: undefined }));
  }
  data.definitions = await db
    .selectFrom('definitions')
    .selectAll()
    .where('course', '=', course)
    .where('owner', '=', student)
    .execute();
  return data;
}

export async function deleteMember({ db, course }: CourseStore, student: string): Promise<void> {
  await db.transaction().execute(async (all) => {
    for (const table of personalTables)
      await all.deleteFrom(table).where('course', '=', course).where('student', '=', student).execute();
    await all.deleteFrom('definitions').where('course', '=', course).where('owner', '=', student).execute();
    await all.deleteFrom('states').where('course', '=', course).where('author', '=', student).execute();
  });
}
