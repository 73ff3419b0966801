// The work that a thread can be given, and the messages that carry it.
import type { Design, TradeOff } from '../design/design';
import type { Finding } from '../spec/finding';
import type { MatcherSpec } from '../spec/matcher';
import type { Progress } from '../synthesis/monitor';

export type Job =
  | { kind: 'line'; spec: MatcherSpec }
  | { kind: 'field' | 'advice'; spec: MatcherSpec; design: Design }
  | { kind: 'tradeOff'; spec: MatcherSpec }
  /** `checked` is every stage but the advice. */
  | { kind: 'all' | 'checked'; spec: MatcherSpec; field: boolean }
  /** Every stage, and then the JSON, which crosses threads far faster than a Design. */
  | { kind: 'json'; spec: MatcherSpec; field: boolean; file: string };

export type JobResult<J extends Job = Job> = J extends { kind: 'tradeOff' }
  ? TradeOff
  : J extends { kind: 'json' }
    ? SerialisedDesign
    : Design;

export interface SerialisedDesign extends Pick<Design, 'met' | 'findings'> {
  /** A MatcherReport. */
  json: string;
}

/** A job's result, or why it has none. */
export type Outcome<Result> = { result: Result } | { failure: Finding };

/** For a runner's worker: it answers with any number of `progress` replies, then the outcome. */
export interface JobRequest {
  job: Job;
  /** Shared between the threads. Its one entry turns to 1 when the job is no longer wanted. */
  cancelled: Int32Array;
}

export type JobReply = { progress: Progress } | Outcome<JobResult>;

/** For a pool's worker, on the port that is its `workerData`: it answers each job that it takes. */
export interface Batch {
  jobs: Job[];
  /** Shared between the threads. Its one entry is the index of the first job that no thread has taken. */
  next: Int32Array;
}

export interface BatchReply {
  index: number;
  outcome: Outcome<JobResult>;
}

/** `finished` says that the batch has no job left to take. */
export type PoolMessage = BatchReply | 'finished';
