// What the HTTP API answers: see docs/api.md.

type Role = "viewer" | "analyst" | "admin";
type Status = "queued" | "running" | "done" | "failed" | "cancelled" | "superseded";

interface Page<Item> {
  items: Item[];
  next: string | null;
}

interface Problem {
  file: string | null;
  row: number | null;
  column: string | null;
  cause: string;
  remedy: string;
}

interface Session {
  sign_in_required: boolean;
  oidc: boolean;
  name: string | null;
  role: Role | null;
}

/** What was understood of the files. Most members are absent when they are refused. */
interface Check extends Partial<
  Record<"areas" | "edges" | "islands" | "components" | "missing" | "observed" | "expected" | "matched", number>
> {
  ok: boolean;
  problems: Problem[];
  columns?: string[];
  roles?: Record<string, string | null>;
  boundary_properties?: string[];
  boundary_id?: string | null;
  island_ids?: string[];
  periods?: string[];
  notes?: string[];
  warnings?: string[];
}

/** Why counts have no result, where that is no failure. */
interface Shortfall {
  kind: "no_cases" | "waiting" | "unusable";
  reported: number;
  areas: number;
}

interface Period {
  shortfall: Shortfall | null;
  period: string | null;
  version: number;
  updated_at: string;
  analysis_id: string;
  status: Status;
  reason: string | null;
  result: { analysis_id: string; version: number; converged: boolean; high: number; low: number } | null;
}

interface AlertRule {
  direction: "high" | "low" | "both" | "none";
  measure: "p" | "q";
  threshold: number;
  clear_threshold: number;
  min_coverage?: number;
  skip_disputed?: boolean;
}

interface Study {
  id: string;
  name: string;
  areas: number;
  options: Options;
  notes: string[];
  alert_rule: AlertRule;
  period_count: number;
  next_period?: string;
  maps: number;
  latest: Period;
  periods: Period[];
  active_alerts: number;
  unacknowledged_alerts: number;
  rejected_events: number;
}

interface Analysis {
  shortfall: Shortfall | null;
  id: string;
  period: string | null;
  version: number;
  status: Status;
  official: boolean;
  progress: number;
  stage: "sample" | "estimate" | "refit" | null;
  round: number;
  tiles: { done: number; total: number };
  refits: { done: number; total: number };
  reason: string | null;
  options: Options;
  created_at: string;
  summary: Summary | null;
}

interface Silence {
  study: string;
  study_name: string;
  message: string;
}

interface Alert {
  outbreak?: string;
  signal?: Signal;
  id: string;
  study: string;
  study_name: string;
  kind: "raised" | "cleared" | "no_reports";
  ending?: string;
  direction: "high" | "low";
  area: string;
  area_name: string | null;
  period: string | null;
  version: number;
  analysis_id: string;
  message: string;
  created_at: string;
  active: boolean;
  acknowledgement: { by: string | null; note: string | null; at: string } | null;
}

interface Version {
  undoes: boolean;
  restored_from: number | null;
  version: number;
  event_id: string | null;
  mode: "set" | "add" | null;
  source: "upload" | "http" | "kafka";
  sender: string | null;
  areas: number;
  created_at: string;
}

interface RejectedEvent {
  event_id: string | null;
  source: string;
  reason: string;
  received_at: string;
}

interface Accepted extends Warned {
  period: string | null;
  version: number;
  duplicate: boolean;
  periods: unknown[];
}

interface AcceptedUpload extends Record<"event_id" | "file" | "sender" | "as_of" | "undone_at", string | null> {
  id: string;
  series: string[];
  periods: (string | null)[];
  cases_added: number;
  cases_removed: number;
  cases_without_area: number;
  created_at: string;
}

interface Preview extends Warned {
  series: { series: string; is_new: boolean; cases_added: number; cases_removed: number }[];
  as_of: string | null;
  removal: string | null;
  periods: PeriodPreview[];
}

interface PeriodPreview extends Record<"replaced" | "cases_before" | "cases_after" | "reported" | "areas", number> {
  period: string | null;
  is_new: boolean;
  doubt: string | null;
  changes: { series?: string; area: string; name: string | null; before: number | null; after: number | null }[];
}

interface Comparison {
  verdict: string;
  models: ({ model: string; converged: boolean; checks: Checks } & Record<
    "elpd_loo" | "elpd_diff" | "elpd_diff_se",
    number
  >)[];
  disputed: { id: string; name: string | null; p: Record<string, number>; flag: Record<string, Flag> }[];
  warnings: string[];
}

interface AuditEntry extends Record<"actor" | "via" | "role" | "study_name" | "detail", string | null> {
  at: string;
  action: string;
  outcome: string;
}

/** What a server adds to a report: see StudyRecord.java. */
interface StudyRecord {
  analysed_at: string;
  version: number;
  history_columns: string[];
  history: Record<string, unknown[][]>;
  comparison: Comparison | null;
}
