const show = (point) => point.join(', ')

/**
 * Compares an answer with the index. `fault` says what is wrong, if anything; `found` counts the `known` points
 * that it has; `trueGap` is what its `gap` must not be below. With one objective, a peer gets the gap between its best value and its bound.
 */
export function check({ front, bestKnown, tolerance = 0 }, { status, points, bound, gap, goals, isRefined }) {
  const same = (a, b) =>
    a.length === b.length && a.every((x, at) => x === b[at] || Math.abs(x - b[at]) <= tolerance)
  const covers = (a, b) =>
    goals.every((goal, at) => (goal === 'max' ? b[at] - a[at] : a[at] - b[at]) <= tolerance)
  const missed = front.filter((known) => !points.some((point) => same(point, known)))

  const shortfall = (point, known) =>
    Math.max(
      0,
      ...goals.map((goal, at) =>
        point[at] === known[at]
          ? 0
          : (goal === 'max' ? known[at] - point[at] : point[at] - known[at]) / Math.abs(known[at]),
      ),
    )
  const nearest = (known) =>
    points.reduce((least, point) => Math.min(least, shortfall(point, known)), Infinity)
  const trueGap = gap > 0 ? missed.reduce((widest, known) => Math.max(widest, nearest(known)), 0) : undefined

  function fault() {
    if (trueGap > gap + tolerance) return `claims a gap of ${gap}, where it is ${trueGap}`
    if (status !== 'unproved' && !bestKnown) {
      if (missed.length) return `called ${status}, but lacks ${show(missed[0])}`
      return points.length === front.length ? undefined : `${points.length} points, not ${front.length}`
    }
    // The points of an unproved answer are feasible, so the true Pareto front covers each of them.
    const impossible =
      !bestKnown && !isRefined && points.find((point) => !front.some((known) => covers(known, point)))
    if (impossible) return `${show(impossible)} lies beyond the known front`
    const claimed = status === 'unproved' ? bound : points
    const excluded = claimed && front.find((known) => !claimed.some((point) => covers(point, known)))
    return excluded ? `claims that ${show(excluded)} cannot be reached` : undefined
  }

  const figures = { fault: fault(), found: front.length - missed.length, known: front.length, trueGap }
  if (goals.length > 1 || front.length > 1) return figures
  const [best, limit] = [points[0]?.[0], bound?.[0]?.[0]]
  const apart = best === limit ? 0 : Math.abs(best - limit) / Math.abs(limit)
  return { ...figures, best, limit, gap: gap ?? apart, target: front[0]?.[0] }
}
