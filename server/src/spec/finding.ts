/** Something to tell the user about a matcher. The language turns it into a diagnostic at its subject. */
export interface Finding {
  severity: 'error' | 'warning' | 'info';
  /** Stable, in kebab case: scripts read it. */
  code: string;
  message: string;
  hint?: string;
  subject: Subject;
  /** A change that was tried and cures the problem, for a quick fix. */
  change?: SettingChange;
}

/** The matcher as a whole, one of its keys as the language spells it, or one of its targets. */
export type Subject = { kind: 'matcher' } | { kind: 'key'; key: string } | { kind: 'target'; index: number };

export interface SettingChange {
  key: string;
  /** As it would be typed: `58 mm`, `0.1 mm .. 9 mm`, `field`. */
  value: string;
}

/** Thrown when a matcher has no design at all. */
export class MatcherError extends Error {
  constructor(readonly finding: Finding) {
    super(finding.message);
  }
}
