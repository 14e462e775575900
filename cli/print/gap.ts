import type { Objective } from '../../src/algebra/algebra.js'
import { evenSample } from './layout.js'
import { amountsOf, otherFields } from '../../src/algebra/amounts.js'

/** Measuring against fewer solutions can only overstate the gap. */
const MOST_SOLUTIONS = 200

/** How far `found` is behind `hoped`, as a share of the larger, in the objective where that is most. */
function shortfall(found: readonly number[], hoped: readonly number[], objectives: readonly Objective[]) {
  return objectives.reduce((most, { goal }, k) => {
    const behind = goal === 'min' ? found[k] - hoped[k] : hoped[k] - found[k]
    return behind > 0 ? Math.max(most, behind / Math.max(Math.abs(found[k]), Math.abs(hoped[k]))) : most
  }, 0)
}

/** Every optimal value is within this share of some solution, in every objective; undefined if not known. */
export function gapOf(
  values: readonly unknown[],
  bound: readonly unknown[] = [],
  objectives: readonly Objective[] = [],
): number | undefined {
  if (values.length === 0 || bound.length === 0 || objectives.length === 0) return undefined
  if (otherFields(values[0], objectives).length > 0) return undefined
  const points = values.map((value) => amountsOf(value, objectives))
  const reached = new Set(points.map(String))
  const found = evenSample(points, MOST_SOLUTIONS)
  let gap = 0
  for (const hoped of bound.map((value) => amountsOf(value, objectives))) {
    if (reached.has(String(hoped))) continue
    gap = Math.max(gap, Math.min(...found.map((point) => shortfall(point, hoped, objectives))))
  }
  return Number.isFinite(gap) ? gap : undefined
}

export const percent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`
