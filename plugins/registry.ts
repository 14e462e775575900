import { builtInAlgebraTypes } from '../algebras/built-in.js'
import { builtInEngines } from '../solvers/index.js'
import { isConstraintType } from '../src/model/constraints.js'
import { builtInFactorTypes } from '../src/model/factor-types/index.js'
import type { Plugin } from '../src/plugin.js'
import { refuseOption } from '../src/run/options.js'
import { type Extensions, INTERNALS, type Registry } from '../src/run/run.js'
import { show } from '../src/show.js'
import { refusePlugin } from './definition/checks.js'
import { definePlugin, nameOf } from './definition/define-plugin.js'
import { builtInFormats } from './formats/index.js'
import { infer } from '../algebras/inference/infer.js'
import { isStatedType } from '../src/model/typed.js'
import { viewOf } from '../solvers/views/model.js'

const BUILT_INS: readonly Plugin[] = [
  { name: 'built-in algebras', algebras: builtInAlgebraTypes },
  { name: 'built-in factor types', factorTypes: builtInFactorTypes },
  { name: 'built-in formats', formats: builtInFormats },
  builtInEngines,
].map(definePlugin)

function collect<K extends keyof Extensions>(
  plugins: readonly Plugin[],
  kind: K,
  isReserved: (name: string) => boolean = () => false,
): Map<string, Extensions[K]> {
  const entries = new Map<string, Extensions[K]>()
  const owners = new Map<string, string>()
  for (const plugin of plugins) {
    for (const entry of (plugin[kind] ?? []) as readonly Extensions[K][]) {
      const name = nameOf(entry)
      if (isReserved(name))
        refusePlugin(`plugin ${show(plugin.name)}`, `${show(name)} is already among the ${kind}, built in`)
      if (owners.has(name)) {
        const detail = `${show(name)} is already among the ${kind}, from ${show(owners.get(name))}`
        refusePlugin(`plugin ${show(plugin.name)}`, detail)
      }
      entries.set(name, entry)
      owners.set(name, plugin.name)
    }
  }
  return entries
}

/** A second claim to an extension would never be heard. */
function checkExtensions(plugins: readonly Plugin[]): void {
  const claims = new Map<string, string>()
  for (const plugin of plugins) {
    for (const { name, extensions } of plugin.formats ?? []) {
      for (const extension of extensions.map((text) => text.toLowerCase())) {
        const owner = claims.get(extension) ?? name
        if (owner !== name) {
          refusePlugin(
            `plugin ${show(plugin.name)}`,
            `${show(extension)} belongs to the format ${show(owner)}`,
          )
        }
        claims.set(extension, name)
      }
    }
  }
}

const searchPartsOf = ({
  solvers = [],
  bounds = [],
  variableOrders = [],
  valueOrders = [],
}: Plugin): string[] => [...solvers, ...bounds, ...variableOrders, ...valueOrders].map(({ name }) => name)

/** The built-ins and these plugins, by name. */
export function createRegistry(plugins: readonly Plugin[] = []): Registry {
  if (!Array.isArray(plugins)) refuseOption('plugins', 'expected an array of plugins')
  const own = Array.from(new Set(plugins), definePlugin)
  const all = [...BUILT_INS, ...own]
  checkExtensions(all)
  const engines = collect(all, 'solvers')
  return Object.freeze({
    algebras: collect(all, 'algebras'),
    factorTypes: collect(all, 'factorTypes', isStatedType),
    constraintTypes: collect(all, 'constraintTypes', isConstraintType),
    formats: collect(all, 'formats'),
    solvers: engines,
    bounds: collect(all, 'bounds'),
    variableOrders: collect(all, 'variableOrders'),
    valueOrders: collect(all, 'valueOrders'),
    [INTERNALS]: { infer, presolve: viewOf, engines, pluggedIn: new Set(own.flatMap(searchPartsOf)) },
  })
}
