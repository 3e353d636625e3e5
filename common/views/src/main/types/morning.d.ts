// The watched studies, for one reader. See MorningResource.java.

interface Morning {
  /** Those that go on or are news, the rarest first. */
  outbreaks: MorningOutbreak[];
  studies: MorningStudy[];
}

interface MorningOutbreak extends Pick<
  Outbreak,
  "id" | "study" | "series" | "active" | "verdict" | "assignee" | "interval"
> {
  signals: Signal[];
  ending: "all_clear" | "no_reports" | "withdrawn" | "merged" | "unwatched" | null;
  last_entry: string;
  /** What has happened since the reader saw it. */
  news: "new" | "back" | "grown" | "silent" | "ended" | null;
  seen_cases: number | null;
}

interface MorningStudy {
  id: string;
  name: string;
  received_at: string;
  /** Of its latest counts. */
  state: "testing" | "untested" | "tested";
  nowcasting: boolean;
  series: Glance[];
}

/** A series by its recent periods. */
interface Glance {
  series: string | null;
  interval: SeriesFigure["interval"];
  points: CurvePoint[];
  excesses: Excess[];
  /** Null where periods have no place in the calendar. */
  age: Age | null;
}

interface Age {
  counts_to: string;
  days: number;
  freshness: "current" | "late" | "old";
}
