// What an outbreak's page is drawn from. See OutbreakPageResource.java and OutbreakFigure.java.

interface OutbreakState {
  outbreak: Outbreak;
  /** The analysis whose counts are drawn. */
  test: string | null;
  nowcasting: boolean;
  keeps_case_ids: boolean;
  /** The ids of entries that have a case's id. */
  naming_cases: string[];
  assignees: string[];
}

interface OutbreakDrawing {
  /** If it is null, the other members may be absent. */
  figure: OutbreakFigure | null;
  map: PackedMap;
  names: string[];
  others: {
    first: string;
    last: string;
    later: boolean;
    signals: Signal[];
    /** Null for signals that are in none. */
    outbreak: Pick<Outbreak, "id" | "active" | "ending" | "verdict"> | null;
  }[];
  tested_before: number;
}

interface OutbreakFigure {
  /** All that it has been in; none for a rise everywhere. */
  areas: string[];
  curve: CurvePoint[];
  /** Those of its excess. */
  steps: number[];
  frames: Frame[];
}

/** A run of periods. While an outbreak goes on, all since its first are `during` it. */
interface Frame {
  first: string;
  last: string;
  phase: "before" | "during" | "after";
  /** The outbreak's. For the whole map they include those without an area. */
  cases: number;
  /** Of its last period. */
  complete: number;
  /** Those in a signal. */
  areas: string[];
  /** In the map's order. */
  observed: (number | null)[];
  predicted: (number | null)[];
}

interface OutbreakCase {
  id: string;
  period: string | null;
  area: string;
  groups: Record<string, string>;
  new: boolean;
}
