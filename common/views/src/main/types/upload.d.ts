/** What a check says of the table's shape. */
interface Check {
  /** The headers of the population file. */
  population_columns?: string[];
  /** Readings that were run and work, the likeliest first. */
  proposals?: Proposal[];
  /** What the files leave open. */
  questions?: string[];
  /** Whether a table that was refused has enough periods to be watched. */
  spans_time?: boolean;
}

interface Proposal {
  /** To be added to those that were sent. */
  options: Options;
  reasons: string;
  reads: { areas: number; periods: number; series: number; cases: number; missing: number; left_out: number };
}
