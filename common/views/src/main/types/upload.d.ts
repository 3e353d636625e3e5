/** What a check says of the table's shape. */
interface Check {
  /** The headers of the population file. */
  population_columns?: string[];
  /** Options that would probably settle a problem. */
  suggested_options?: Options;
}
