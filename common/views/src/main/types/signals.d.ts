// What `detect` gives. See SignalRow.java and SignalFigures.java.

interface Signal {
  series: string | null;
  period: string | null;
  kind: "area" | "cluster" | "map";
  areas: string[];
  names: string[];
  since: string | null;
  /** Absent from a signal that release 0.2.0 stored. */
  until?: string | null;
  observed: number;
  predicted: number;
  ratio: number | null;
  p: number;
  recurrence: number;
  status: "new" | "continuing";
  /** These three are absent from a signal that release 0.2.0 stored. */
  pattern?: number | null;
  past_periods?: number | null;
  past_as_strong?: number | null;
  /** The group that it is confined to, by column and in words. */
  within?: Record<string, string[]> | null;
  among?: string | null;
  profile?: Profile[];
  /** Where the places are points. */
  latitude?: number | null;
  longitude?: number | null;
  radius_km?: number | null;
}

/** A signal's cases by one column. See ProfileMembers.java. */
interface Profile {
  column: string;
  values: { value: string; observed: number; usual: number | null }[];
  unknown: number;
  high: string[];
  sentence: string | null;
}

/** What a reader is told as one thing: a signal, or the sum of a pattern's signals. */
type Finding<S extends Signal = Signal> = S & { parts: S[] };

/** Some areas' cases in one period, beside the prediction and its band. */
type CurvePoint = [
  period: string | null,
  step: number,
  reported: number,
  observed: number,
  predicted: number | null,
  lower: number | null,
  upper: number | null,
  /** The share of its cases that should be known, which the prediction is for. */
  complete?: number | null,
  final?: Final | null,
];

/** What an unfinished count is predicted to be in the end, and the 95% band of that. */
type Final = [predicted: number, lower: number, upper: number];

/** The periods that a signal covers. */
type Excess = [since: string | null, until: string | null];

/** One series, tested in one or more periods. */
interface SeriesFigure {
  series: string | null;
  interval: "day" | "week" | "month" | "quarter" | "year" | "step";
  alarm_rate: number;
  /** The whole map: its history, and from `first_tested` on the tested periods. */
  totals: CurvePoint[];
  first_tested: number;
  signals: (Signal & { curve: CurvePoint[] })[];
  /** In the last tested period, in the map's order. */
  observed: (number | null)[];
  predicted: (number | null)[];
  warnings: string[];
}

/** What only a server can add to the view of signals. */
interface SignalHost {
  /** Those of the series' other tests. */
  excesses?: Excess[];
  areaCurve?(id: string): Promise<CurvePoint[]>;
  beside?(signal: Signal): Child;
}
