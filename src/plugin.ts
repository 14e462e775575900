import type { AlgebraType } from './algebra/codec.js'
import type { Format } from './format.js'
import type { FactorType } from './model/model.js'
import { refuseOption } from './run/options.js'
import type { BoundType, ValueOrder, VariableOrder } from './search.js'
import { show, suggestion } from './show.js'
import type { Solver } from './solver.js'

/** The kinds of thing that plug in. */
export interface Extensions {
  readonly algebras: AlgebraType
  readonly factorTypes: FactorType
  readonly formats: Format
  readonly solvers: Solver
  readonly bounds: BoundType
  readonly variableOrders: VariableOrder
  readonly valueOrders: ValueOrder
}

export type Plugin = { readonly name: string } & {
  readonly [K in keyof Extensions]?: readonly Extensions[K][]
}

/** Everything that the plugins have added, by name. */
export type Registry = { readonly [K in keyof Extensions]: ReadonlyMap<string, Extensions[K]> }

/** Whether the named bound works only on the whole model, unpacked. */
export const boundNeedsModel = ({ bounds }: Registry, name: string | undefined): boolean =>
  name !== undefined && bounds.get(name)?.needsModel === true

/** The entry that an option names, or `invalid-options`. */
export function lookUp<T>(entries: ReadonlyMap<string, T>, name: string, option: string): T {
  const names = [...entries.keys()]
  const hint = () => suggestion(name, names) || `; there are ${names.join(', ')}`
  return entries.get(name) ?? refuseOption(option, `there is no ${show(name)}${hint()}`)
}
