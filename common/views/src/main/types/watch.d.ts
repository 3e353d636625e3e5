// What the service says of a watched study. See WatchResource.java and OutbreakView.java.

interface WatchState {
  /** Each with its signals in its last tested period. */
  all_series: { series: string | null; signals: number }[];
  series: string | null;
  /** Oldest first. */
  periods: { period: string | null; analysis_id: string | null; signals: number }[];
  excesses: Excess[];
  has_nowcast: boolean;
  /** The tests under way, and the newest if it failed. */
  analyses: Analysis[];
}

interface Outbreak {
  id: string;
  study: string;
  study_name: string;
  series: string | null;
  active: boolean;
  ending: "all_clear" | "withdrawn" | "no_reports" | "merged" | "unwatched" | "past" | null;
  assignee: string | null;
  created_at: string;
  verdict: "confirmed" | "dismissed" | null;
  interval: SeriesFigure["interval"];
  signals: Signal[];
  entries: {
    id: string;
    kind: "raised" | "updated" | "cleared" | "no_reports" | "note" | "confirmed" | "dismissed" | "assigned" | "opened";
    period: string | null;
    message: string;
    by: string | null;
    at: string;
  }[];
}

interface Route {
  outbreak?: string;
}
