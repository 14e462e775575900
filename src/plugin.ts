import { type EngineOptions, refuseOption } from './run/options.js'
import { type Extensions, INTERNALS, type Registry, type RunContext } from './run/run.js'
import { show, suggestion } from './show.js'

export type Plugin = { readonly name: string } & {
  readonly [K in keyof Extensions]?: readonly Extensions[K][]
}

/** Whether the named bound works only on the whole model, unpacked. */
export const boundNeedsModel = ({ bounds }: Registry, name: string | undefined): boolean =>
  name !== undefined && bounds.get(name)?.needsModel === true

/** The entry that an option names, or `invalid-options`. */
export function lookUp<T>(entries: ReadonlyMap<string, T>, name: string, option: string): T {
  const names = [...entries.keys()]
  const hint = () => suggestion(name, names) || `; there are ${names.join(', ')}`
  return entries.get(name) ?? refuseOption(option, `there is no ${show(name)}${hint()}`)
}

/** Whether a plugin's engine, bound or heuristic may take part. Those know only of whole items, and of lanes that add. */
export function usesPluggedInSearch(
  registry: Registry,
  { solver = 'auto', bound, variableOrder, valueOrder }: EngineOptions & { readonly solver?: string },
): boolean {
  const { solvers, [INTERNALS]: internals } = registry
  const entrants = solver === 'auto' ? [...solvers.values()].filter(({ estimate }) => estimate) : []
  const names = [solver, bound, variableOrder, valueOrder, ...entrants.map(({ name }) => name)]
  return names.some((name) => name !== undefined && internals?.pluggedIn.has(name))
}

/** A bound or heuristic is named in order to be used, and may need the model's own variables. */
export const namesSearchPart = ({ settings }: Pick<RunContext, 'settings'>): boolean =>
  Boolean(settings.bound ?? settings.variableOrder ?? settings.valueOrder)
