import PQueue from 'p-queue';
import { isSubmission, type Job, type Lane, type Queue, studentKey } from './queue.js';

interface Track {
  readonly jobs: PQueue;
  readonly ids: Set<string>;
  handler?: (job: Job) => Promise<void>;
}

export function memoryQueue(onError: (error: unknown) => void): Queue {
  const track = (): Track => ({ jobs: new PQueue({ autoStart: false }), ids: new Set() });
  const tracks: Record<Lane, Track> = { light: track(), heavy: track() };
  const claims = new Map<string, Set<string>>();
  return {
    async add(job, lane) {
      const own = tracks[lane];
      const { id } = job.request;
      if (own.ids.has(id)) return;
      own.ids.add(id);
      own.jobs
        .add(async () => own.handler?.(job), { priority: Number(isSubmission(job)) })
        .catch(onError)
        .finally(() => own.ids.delete(id));
    },
    has: async ({ request }) => tracks.light.ids.has(request.id) || tracks.heavy.ids.has(request.id),
    waiting: async (lane) => tracks[lane].jobs.size,
    async claim(job, most) {
      const held = claims.get(studentKey(job)) ?? new Set();
      if (held.size >= most) return false;
      claims.set(studentKey(job), held.add(job.request.id));
      return true;
    },
    async release(job) {
      const held = claims.get(studentKey(job));
      held?.delete(job.request.id);
      if (held?.size === 0) claims.delete(studentKey(job));
    },
    process(lane, concurrency, handler) {
      tracks[lane].handler = handler;
      tracks[lane].jobs.concurrency = concurrency;
      tracks[lane].jobs.start();
    },
    ping: async () => undefined,
    async close() {
      for (const { jobs, handler } of [tracks.light, tracks.heavy]) if (handler) await jobs.onIdle();
    },
  };
}
