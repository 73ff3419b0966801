// The work that a thread can be given, and the messages that carry it.
import type { Design, TradeOff } from '../design/design';
import type { Finding } from '../spec/finding';
import type { MatcherSpec } from '../spec/matcher';
import type { Progress } from '../synthesis/monitor';

export type Job =
  | { kind: 'line'; spec: MatcherSpec }
  | { kind: 'field' | 'advice'; spec: MatcherSpec; design: Design }
  | { kind: 'tradeOff'; spec: MatcherSpec }
  | { kind: 'all'; spec: MatcherSpec; field: boolean };

export type JobResult<J extends Job> = J extends { kind: 'tradeOff' } ? TradeOff : Design;

export interface JobRequest {
  job: Job;
  /** Shared between the threads. Its one entry turns to 1 when the job is no longer wanted. */
  cancelled: Int32Array;
}

/** Any number of `progress` replies, then one of the others. */
export type JobReply =
  | { type: 'progress'; progress: Progress }
  | { type: 'done'; result: Design | TradeOff }
  /** With a finding where the cause is a MatcherError. */
  | { type: 'failed'; message: string; finding?: Finding };
