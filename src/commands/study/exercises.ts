import { clipped } from '../../core/wording.js';
import { command } from '../framework/command.js';
import { blocksOf, table } from '../framework/reply.js';
import { standingOf } from './standing.js';

export const exercisesCommand = command({
  name: 'exercises',
  description: 'List the open exercises and challenges.',
  example: '',
  audience: 'student',
  options: {},
  async run(_, context) {
    const { assignments, marks, next } = await standingOf(context, context.request.user, context.request.receivedAt);
    const exercises = assignments.map(({ exercise: { id, title, kind, points }, terms }) => ({
      id,
      title,
      kind,
      points,
      solved: marks.get(id)?.solved ?? false,
      challenge: terms !== undefined,
    }));
    if (exercises.length === 0)
      return {
        blocks: blocksOf('No exercise is open yet. /practice makes problems at any time.'),
        data: { exercises },
      };
    const rows = exercises.map(({ id, title, solved, challenge }) => [
      solved ? '✓' : marks.has(id) ? '…' : ' ',
      id,
      `${clipped(title, 44)}${challenge ? ' (challenge)' : ''}`,
    ]);
    return {
      blocks: blocksOf(
        next
          ? `Next for you: ${next.exercise.id}. /exercise shows one, and /submit answers it.`
          : 'You have solved all that is open.',
        table(rows),
      ),
      buttons: next && [
        { label: 'Show the next one', mode: 'new', command: 'exercise', options: { exercise: next.exercise.id } },
      ],
      data: { exercises },
    };
  },
});
