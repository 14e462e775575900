// Models whose graph is a chain, a star or a forest, and their fronts, worked out without the library.

/** A variable's parent, which comes before it; -1 for a root. */
export const SHAPES = {
  chain: (x) => x - 1,
  star: (x) => (x === 0 ? -1 : 0),
  forest: (x) => (x % 10 === 0 ? -1 : x - (x % 10) + (((x % 10) - 1) >> 1)),
}

/** The objectives disagree at this many variables only, so that the front is the same size at every scale. */
const DISPUTED = 8

const noise = (i) => (Math.imul(i + 1, 2654435761) >>> 7) % 17

/** Costs as vectors: of a variable's two values, and of the four pairs with its parent (null is a conflict). */
function costsOf({ size, objectives, links }, x) {
  const vector = (cost, dispute = 0) => [cost + dispute, cost - dispute].slice(0, objectives)
  const dispute = x % Math.ceil(size / DISPUTED) === 1 ? 40 + noise(x) : 0
  const pair = (cell) => (links === 'soft' ? vector(noise(7 * x + cell)) : cell === 3 ? null : vector(0))
  return { own: [vector(1 + noise(3 * x)), vector(0, dispute)], pairs: [0, 1, 2, 3].map(pair) }
}

/** The variables, factors and constraints of `{ shape, size, objectives, links: 'soft' | 'hard' }`. */
export function treeModel(tree) {
  const entries = (vectors) => (tree.objectives === 1 ? vectors.flat() : vectors)
  const model = { variables: [], factors: [], constraints: [] }
  for (let x = 0; x < tree.size; x++) {
    const { own, pairs } = costsOf(tree, x)
    const parent = SHAPES[tree.shape](x)
    model.variables.push({ name: `x${x}`, values: [0, 1] })
    model.factors.push({ scope: [`x${x}`], table: entries(own) })
    if (parent < 0) continue
    const scope = [`x${parent}`, `x${x}`]
    if (tree.links === 'soft') model.factors.push({ scope, table: entries(pairs) })
    else model.constraints.push({ type: 'forbid', scope, tuples: [[1, 1]] })
  }
  return model
}

/** The points that no other beats, for one or two costs. */
function least(points) {
  const front = []
  for (const point of points.sort((a, b) => a[0] - b[0] || a.at(-1) - b.at(-1)))
    if (!front.length || point.at(-1) < front.at(-1).at(-1)) front.push(point)
  return front
}

const sums = (a, b) => least(a.flatMap((p) => b.map((q) => p.map((cost, k) => cost + q[k]))))

/** Dynamic programming from the leaves to the roots. */
export function treeFront(tree) {
  const zero = [new Array(tree.objectives).fill(0)]
  const below = Array.from({ length: tree.size }, () => [zero, zero])
  let total = zero
  for (let x = tree.size - 1; x >= 0; x--) {
    const { own, pairs } = costsOf(tree, x)
    const fronts = below.pop().map((front, value) => sums(front, [own[value]]))
    const given = (above) =>
      fronts.flatMap((front, value) =>
        pairs[2 * above + value] ? sums(front, [pairs[2 * above + value]]) : [],
      )
    const parent = SHAPES[tree.shape](x)
    if (parent < 0) total = sums(total, fronts.flat())
    else below[parent] = below[parent].map((front, above) => sums(front, given(above)))
  }
  return total
}
