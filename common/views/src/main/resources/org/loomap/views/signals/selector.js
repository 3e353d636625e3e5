// The choice among a table's series.
import { h } from "../core/dom.js";
import { counted } from "../core/format.js";
import { go } from "../core/route.js";

/**
 * @param {{series: string | null, signals: number}[]} all
 * @param {string | null} chosen
 */
export function seriesSelector(all, chosen) {
  if (chosen === null || all.length === 0) return null;
  const options = all.map(({ series, signals }) =>
    h(
      "option",
      { value: series, selected: series === chosen },
      series,
      signals > 0 && ` (${counted(signals, "signal")})`,
    ),
  );
  const select = h("select", { id: "series" }, options);
  select.onchange = () => go({ series: select.value });
  return h("label", "inline-field", "Series", select);
}
