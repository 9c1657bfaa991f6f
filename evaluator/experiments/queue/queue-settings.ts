export interface QueueSettings {
  /** `redis://` or `rediss://`, with any password and database. */
  url: string;
  /** How long a scoring waits with no worker, or no Redis. */
  timeoutSeconds?: number;
}

export const QUEUE_TIMEOUT_SECONDS = 60;

/** Large enough that Redis costs little beside the scoring. The window feeds about sixteen workers. */
export const PACE_WITHOUT_JUDGE = { sessionsPerJob: 64, window: 32 };
/** One session, so that the workers finish together, and one that dies takes little with it. */
export const PACE_WITH_JUDGE = { sessionsPerJob: 1, window: 512 };
