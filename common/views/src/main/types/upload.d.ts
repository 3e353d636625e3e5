/** What a check says of the table's shape. */
interface Check {
  /** The headers of the population file. */
  population_columns?: string[];
  /** Readings that were run and work, the likeliest first. */
  proposals?: Proposal[];
  /** What the files leave open. */
  questions?: string[];
  /** Choices whose other answers were not run. */
  untried?: string[];
  /** Whether a table that was refused has enough periods to be watched. */
  spans_time?: boolean;
  cases_left_out?: number;
  /** These two are from Sketch.java. */
  values?: ColumnValues[];
  counts?: Sketch;
}

interface ColumnValues {
  column: string;
  different: number;
  /** Only values that several rows share. */
  examples: string[];
}

interface Sketch {
  curve: CurvePoint[];
  noun: "area" | "series";
  /** Those with the most cases: in all, and then in each of the last periods. */
  rows: { name: string; cases: (number | null)[] }[];
  more: number;
}

/** A test is one period of one series. See Rehearsal.java. */
interface Rehearsal {
  done: number;
  total: number;
  from: string;
  interval: SeriesFigure["interval"];
  signals: Rehearsed[];
}

type Rehearsed = Signal & { step: number };

interface Proposal {
  /** To be added to those that were sent. */
  options: Options;
  reasons: string;
  reads: { areas: number; periods: number; series: number; cases: number; missing: number; left_out: number };
}
