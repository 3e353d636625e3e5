// Options, and the warnings that name them.

/** See OptionDocument.java. */
interface DeclaredOption {
  key: string;
  kind: "text" | "list" | "choice" | "switch" | "integer" | "long" | "number";
  section: string;
  commands: string[];
  choices: string[];
  default_value: string | null;
  names_column: boolean;
  repeats: boolean;
  affects_reading: boolean;
  control: { label: string; hint: string; choice_labels: string[] } | null;
}

/** An option that a warning names, with the value to give it, if any. */
interface Mention {
  option: string;
  value: string | null;
}

/** See WarningValues.java. What release 0.1.0 stored has no details. */
interface Warned {
  warnings?: string[];
  warning_details?: { code: string; parts: (Mention | { text: string })[] }[];
}

interface Host {
  /** Left out where there are no controls to name. */
  optionName?(mention: Mention): string;
}
