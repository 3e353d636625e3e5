// The documents that the views draw. Members in snake_case are as the command line and the API write them.

type Child = Node | string | number | false | null | undefined | Child[];
type Flag = "high" | "low" | "none";
type Method = "pch" | "nis" | "ghost" | "iis";
type Point = [number, number];
/** Left, top, right, bottom. */
type Box = [number, number, number, number];
type Svg = d3.Selection<SVGSVGElement, undefined, null, undefined>;
type Options = Record<string, string | number | boolean | string[]>;

/** What is known of an area in one period. */
interface Reading {
  period?: string | null;
  converged?: boolean | null;
  observed: number | null;
  expected: number | null;
  smr: number | null;
  rr_mean: number | null;
  rr_lower: number | null;
  rr_upper: number | null;
  p: number | null;
  p_lower: number | null;
  z: number | null;
  q: number | null;
  flag: Flag | null;
}

interface Area extends Reading, Record<`p_${Method | "loocv" | "exceed"}`, number | null> {
  id: string;
  name: string | null;
  method: "iis" | "loocv" | null;
  mcse: number | null;
  log_pred: number | null;
  pareto_k: number | null;
  reliable: boolean | null;
  borderline: boolean | null;
  disputed: boolean | null;
  observed_least: number | null;
  observed_most: number | null;
}

interface Group extends Record<"observed" | "expected" | "predicted" | "p" | "p_lower" | "mcse", number | null> {
  name: string;
  areas: string[];
  reliable: boolean;
}

interface Parameter extends Record<"mean" | "sd" | "lower" | "upper" | "rhat" | "ess_bulk", number | null> {
  name: string;
}

interface Checks {
  flags: { found: number; by_chance: number; sentence: string };
  pit: { shares: number[]; sentence: string };
  uniformity: { distance: number; limit: number; sentence: string };
  moran: { i: number; z: number; sentence: string } | null;
}

interface Summary {
  period?: string;
  converged: boolean;
  extensions: number;
  elpd_loo: number;
  elpd_loo_se: number;
  refits: number;
  parameters: Parameter[];
  checks: Checks;
  second_opinion?: string;
  /** Absent from a result of the first release. */
  groups?: Group[];
  relative_error?: Record<Method, number | null>;
  contingency?: Record<Method, number[][]>;
  settings: Options & { model: string; family: string; covariates: string[] } & Record<
      "threshold" | "chains" | "draws",
      number
    >;
  warnings: string[];
  seconds: Record<string, number>;
}

/** See Figures.java. */
interface Figures {
  baseline_rate?: number;
  effects?: string;
  traces?: string[][];
}

/** See Figures.java. */
interface PackedMap {
  ids: string[];
  neighbours: number[][];
  rings: number[][][];
  coordinates: string;
  warning: string | null;
  /** Longitude and latitude, where the areas are points. Those at one point are drawn as one. */
  points?: Point[];
  /** Where the points were made from cases', the fewest cases that one stands for. */
  crowd?: number | null;
}

/** A circle, within the map's square. */
interface Ring {
  centre: Point;
  radius: number;
  label: string;
}

interface Result {
  /** Null while the result is provisional. */
  summary: Summary | null;
  areas: Area[];
  figures(): Promise<Figures>;
  downloads: Download[];
}

interface Finished extends Result {
  summary: Summary;
}

/** A file that is either fetched or made on the spot. */
type Download = { label: string; file: string } & ({ href: string } | { text(): string });

/** An area as drawn, within a square of 1000 units. */
interface Figure {
  index: number;
  trace(pen: Pick<Path2D, "moveTo" | "lineTo" | "arc" | "closePath">): void;
  box: Box;
  centre: Point;
}

interface Overview {
  total_areas: number;
  total_periods: number;
  periods: { period: string | null; converged: boolean | null }[];
  areas: { id: string; name: string | null; z: (number | null)[]; flag: (Flag | null)[] }[];
}

/** How one column colours the map. */
interface Scale {
  title: string;
  colours: string[];
  /** At the breaks between colours, or under each colour if there are as many. */
  labels: string[];
  /** Null where the area has no value. */
  colour(area: Area): string | null;
}

interface Route {
  view?: string;
  period?: string;
  area?: string;
  analysis?: string;
  compare?: string;
  series?: string;
}

/** What the report and the service supply in their own ways. */
interface Host {
  title: string;
  history(area: string): Promise<Reading[]>;
  /** A control that tests the group of the areas that are picked when it is used; none if the user may not ask. */
  groupTest?(picked: () => string[]): Child;
  /** How to get actual LOOCV for every area. */
  fullLoocv(): Child;
  comparison(): Child;
}
