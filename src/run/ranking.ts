import type { ValueAlgebra } from '../algebra/algebra.js'

/**
 * Orders solutions by how many different values beat theirs, which puts none before a better one.
 * @param solutions Equal values lie side by side.
 */
export function bestFirst<A, S extends { readonly value: A }>(
  algebra: ValueAlgebra<A>,
  solutions: readonly S[],
): S[] {
  const ties: S[][] = []
  for (const solution of solutions) {
    const last = ties.at(-1)
    if (last && algebra.equals(last[0].value, solution.value)) last.push(solution)
    else ties.push([solution])
  }
  const lossesOf = ([{ value }]: S[]) =>
    ties.reduce((losses, [other]) => losses + Number(algebra.better(other.value, value)), 0)
  return ties
    .map((tied) => ({ tied, losses: lossesOf(tied) }))
    .sort((a, b) => a.losses - b.losses)
    .flatMap(({ tied }) => tied)
}
