import type { Pace, Steps } from '../run/pace.js'

/** Chvátal's rule: always the candidate that covers the most targets still open, until none covers any or there are `most`. */
export function* greedyCover(
  candidates: number,
  targets: number,
  covers: (candidate: number, target: number) => boolean,
  pace: Pace,
  most = Infinity,
): Steps<{ readonly chosen: number[]; readonly isWhole: boolean }> {
  const matrix = new Uint8Array(candidates * targets)
  const gains = new Int32Array(candidates)
  for (let target = 0; target < targets; target++) {
    for (let at = 0; at < candidates; at++)
      gains[at] += matrix[target * candidates + at] = Number(covers(at, target))
    if (pace.due(pace.workPerCall * candidates)) yield
  }
  const chosen: number[] = []
  const open = new Set(new Array<number>(targets).keys())
  while (chosen.length < most) {
    const best = gains.reduce((leader, gain, at) => (gain > gains[leader] ? at : leader), 0)
    if (!gains[best]) break
    chosen.push(best)
    for (const target of open) {
      if (!matrix[target * candidates + best]) continue
      open.delete(target)
      for (let at = 0; at < candidates; at++) gains[at] -= matrix[target * candidates + at]
    }
  }
  return { chosen, isWhole: open.size === 0 }
}
