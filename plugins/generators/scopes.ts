import { checkAtMost, refuseParameter } from './parameters.js'
import type { Random } from './random.js'

/** Draws of a variable to spend on finding a connected graph. */
const MOST_DRAWS = 3_000_000

interface Shape {
  readonly variables: number
  readonly arity: number
  readonly constraints: number
}

function binomial(size: number, count: number): number {
  let ways = 1
  for (let taken = 1; taken <= Math.min(count, size - count); taken++)
    ways = (ways * (size - taken + 1)) / taken
  return Math.round(ways)
}

function isConnected(scopes: readonly (readonly number[])[], variables: number): boolean {
  const parents = Int32Array.from({ length: variables }, (_, variable) => variable)
  const rootOf = (variable: number): number => {
    let at = variable
    while (parents[at] !== at) at = parents[at] = parents[parents[at]]
    return at
  }
  for (const scope of scopes) for (const variable of scope) parents[rootOf(variable)] = rootOf(scope[0])
  return parents.every((_, variable) => rootOf(variable) === rootOf(0))
}

function differentScopes({ variables, arity, constraints }: Shape, random: Random): number[][] {
  const scopes = new Map<string, number[]>()
  while (scopes.size < constraints) {
    const scope = random.subset(arity, variables)
    scopes.set(scope.join(), scope)
  }
  return [...scopes.values()]
}

/** Different scopes. A disconnected graph is discarded, not repaired, so all connected ones are equally likely. */
export function randomScopes(shape: Shape, connected: boolean, random: Random): number[][] {
  const { variables, arity, constraints } = shape
  checkAtMost('constraints', constraints, binomial(variables, arity), 'different scopes')
  if (!connected) return differentScopes(shape, random)
  const advice = 'ask for more, or allow a disconnected graph'
  if (constraints * (arity - 1) < variables - 1) {
    refuseParameter('constraints', `${constraints} cannot connect ${variables} variables; ${advice}`)
  }
  for (let draws = 0; draws < MOST_DRAWS; draws += constraints * arity) {
    const scopes = differentScopes(shape, random)
    if (isConnected(scopes, variables)) return scopes
  }
  return refuseParameter('constraints', `${constraints} too rarely connect ${variables} variables; ${advice}`)
}
