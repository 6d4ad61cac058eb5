import { usage } from '../../core/failure.js';
import { clipped, listed } from '../../core/wording.js';
import { loadMembers } from '../../store/members.js';
import type { Context } from '../framework/command.js';
import { didYouMean } from '../framework/options.js';

export const studentOption = {
  type: 'user',
  description: 'The student: their name, student number or id.',
  required: true,
  positional: true,
} as const;

const idPatterns = { discord: /^\d+$/, slack: /^[UW][A-Z0-9]+$/, local: /./ } as const;

/** The id of the person that an instructor means. What people set themselves counts only with `selfGiven`. */
export async function findPerson(
  { store, request }: Pick<Context, 'store' | 'request'>,
  written: string,
  selfGiven: boolean,
): Promise<string> {
  const name = /^<@!?([^|>]+)(?:\|[^>]*)?>$/.exec(written)?.[1] ?? written.replace(/^@/, '');
  const members = await loadMembers(store);
  if (members.has(name) || (request.platform !== 'local' && idPatterns[request.platform].test(name))) return name;
  const fold = (text: string | null): string | undefined => text?.toLowerCase().replace(/[\s._]+/g, ' ');
  const found = [...members.values()].filter((member) =>
    [member.handle, ...(selfGiven ? [member.name, member.student_number] : [])].some(
      (label) => fold(label) === fold(name),
    ),
  );
  if (found.length > 1)
    usage(
      `${clipped(written, 50)} could be ${listed(
        found.slice(0, 5).map(({ handle, student }) => `${handle} (${student})`),
        'or',
      )}.`,
      'Give the id.',
    );
  if (found[0]) return found[0].student;
  if (request.platform === 'local') return name;
  const advice = 'Give their member ID, from the menu of their Slack profile, or ask them to run /lambda profile once.';
  return usage(
    `Nobody called ${clipped(written, 50)} has used the tutor in this course.`,
    didYouMean(
      name,
      [...members.values()].map(({ handle }) => handle),
    ) ?? advice,
  );
}
