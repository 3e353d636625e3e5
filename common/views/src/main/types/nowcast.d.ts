// What `nowcast` gives. See NowcastFigures.java.

interface NowcastFigure {
  series: string | null;
  /** How many of the newest periods are predicted. */
  last: number;
  total: CurvePoint[];
  /** In the order of the ids. */
  areas: CurvePoint[][];
  warnings: string[];
}
