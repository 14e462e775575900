import type { CircuitConstraint } from '../model.js'
import { refuse, Scope } from '../scope.js'
import { ruleOver, type WholeType } from './contract.js'
import { isCircuit } from '../../expressions/globals.js'
import { isRange } from '../range.js'
import { show } from '../../show.js'

export const circuitType: WholeType = {
  keys: [],
  index({ scope: names }: CircuitConstraint, domains, place) {
    const scope = new Scope(domains, names, place)
    const { written } = scope
    written.forEach((x, i) => {
      const variable = domains.variables[x]
      const other = (isRange(variable) ? [variable.step ?? 1] : variable.values).find(
        (value) => !Number.isInteger(value),
      )
      if (other !== undefined)
        refuse(
          `${place}.scope[${i}]`,
          `expected stops by their places in the scope, from 0, but ${show(variable.name)} has ${show(other)}`,
        )
    })
    const isOffered = (stop: number) => written.some((x) => domains.valueIndex(x, stop) >= 0)
    if (!isOffered(0) && isOffered(written.length))
      refuse(`${place}.scope`, `stops count from 0 to ${written.length - 1}, but these seem to count from 1`)
    return ruleOver(
      written,
      domains,
      (assignment) => isCircuit(scope.valuesIn(assignment) as number[]),
      (normaliser) => normaliser.formulas.circuit(names.map((name) => normaliser.whole(name))),
    )
  },
}
