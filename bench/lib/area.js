/** The area between the axes and the staircase of two costs, within a box that starts at the origin. */
export function areaUnder(points, [width, height]) {
  let [area, left, level] = [0, 0, height]
  for (const [x, y] of points.toSorted(([a], [b]) => a - b)) {
    if (x >= width) break
    area += (x - left) * level
    left = x
    level = Math.min(level, y)
  }
  return area + (width - left) * level
}

/** The share of the area under a front that a lower bound set leaves open, up to one past its worst costs. */
export function uncoveredShare(front, bound) {
  const box = [0, 1].map((objective) => 1 + Math.max(...front.map((point) => point[objective])))
  const whole = areaUnder(front, box)
  return whole === 0 ? 0 : 1 - areaUnder(bound, box) / whole
}
