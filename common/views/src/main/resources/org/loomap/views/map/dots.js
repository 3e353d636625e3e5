// A map of points: a dot for each, within the same square of 1000 units as outlines are.
const DOTS_SIDE = 1000;
const EARTH_KILOMETRES = 6371;

/** The map of a single street still shows its surroundings. */
const NARROWEST_KILOMETRES = 2;

/** @param {Point[]} points longitude and latitude, by area */
export function dotsAt(points) {
  const groups = [...d3.group(d3.range(points.length), (index) => String(points[index])).values()];
  const [east, north] = d3.geoCentroid({ type: "MultiPoint", coordinates: points });
  const projection = d3.geoAzimuthalEquidistant().rotate([-east, -north]).scale(EARTH_KILOMETRES);
  const plane = groups.map(([index]) => projection(points[index]) ?? [0, 0]);
  const [left = 0, right = 0] = d3.extent(plane, (point) => point[0]);
  const [top = 0, bottom = 0] = d3.extent(plane, (point) => point[1]);
  const perKilometre = DOTS_SIDE / Math.max(NARROWEST_KILOMETRES, right - left, bottom - top);
  /** @type {(point: Point) => Point} */
  const place = (point) => {
    const [x, y] = projection(point) ?? [0, 0];
    return [(x - left) * perKilometre, (y - top) * perKilometre];
  };
  const r = Math.max(2, Math.min(14, 150 / Math.sqrt(groups.length)));
  /** @type {Figure[]} */
  const figures = groups.map(([index]) => {
    const [x, y] = place(points[index]);
    return {
      index,
      trace: (pen) => pen.arc(x, y, r, 0, 2 * Math.PI),
      box: [x - r, y - r, x + r, y + r],
      centre: [x, y],
    };
  });
  return {
    figures,
    members: new Map(groups.map((group) => [group[0], group])),
    kilometresWide: right - left,
    /**
     * It is wide enough to be seen round a dot.
     * @param {Signal} signal
     * @param {string} label
     * @returns {Ring[]}
     */
    ringOf: ({ longitude, latitude, radius_km: radius }, label) =>
      longitude == null || latitude == null
        ? []
        : [{ centre: place([longitude, latitude]), radius: (radius ?? 0) * perKilometre + 1.6 * r, label }],
  };
}
