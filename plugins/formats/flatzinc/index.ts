import type { Format, LoadedModel } from '../../../src/format.js'
import type { Constraint } from '../../../src/model/model.js'
import { attempt, loadedModel } from '../loading.js'
import { quote } from '../scanner.js'
import { Arguments } from './arguments.js'
import { conditionOf } from './built-ins.js'
import { GLOBALS } from './globals.js'
import { hintsIn } from './hints.js'
import { type Preference, preferenceOf } from './preference.js'
import { annotated, isTerm, type Item, type Output, parseFlatZinc } from './syntax.js'
import { failAt } from './tokens.js'
import { ModelVariables } from './variables.js'

/** With what MiniZinc's protocol needs to know of the file. */
export interface LoadedFlatZinc extends LoadedModel {
  readonly flatZinc: { readonly outputs: readonly Output[]; readonly kind: Preference['kind'] }
}

/** The name that its author gave it, or else its place in the MiniZinc source, or else in this file. */
function nameOf({ name, line, annotations }: Item): string {
  const [[given], [path]] = ['mzn_constraint_name', 'mzn_path'].map(
    (own) => annotated(annotations, own)?.args ?? [],
  )
  if (typeof given === 'string') return given
  const source = typeof path === 'string' && /^(?:[^|]*[/\\])?([^|]+)\|(\d+)\|/.exec(path)
  return source ? `${name} from ${source[1]}, line ${source[2]}` : `${name}, line ${line}`
}

function globalOf(item: Item, variables: ModelVariables): Constraint[] {
  const { name, line } = item
  const [arity, of] = GLOBALS.get(name) ?? []
  if (of) return of(new Arguments(item, line).expectCount(arity!), variables)
  const cause = /float/.test(name)
    ? 'is on floats, and prefsolve takes only integers and Booleans'
    : 'is not one that prefsolve has; flatten the model with `minizinc --solver prefsolve`'
  return failAt(line, `the predicate ${quote(name)} ${cause}`, 'unsupported')
}

function readFlatZinc(text: string): LoadedFlatZinc {
  const program = parseFlatZinc(text)
  const { solve, outputs } = program
  const declared = new ModelVariables(program)
  const { variables, hidden, constraints } = declared
  const objective = solve.args.find(isTerm)
  for (const item of program.constraints) {
    const [name, condition] = [nameOf(item), conditionOf(item, objective)]
    if (condition !== undefined) constraints.push({ type: 'holds', name, condition })
    else for (const constraint of globalOf(item, declared)) constraints.push({ ...constraint, name })
  }
  const { kind, coded, factors } = preferenceOf(solve)
  const loaded = loadedModel(coded, {
    variables,
    hidden,
    factors,
    constraints,
    hints: hintsIn(solve.annotations),
  })
  return Object.assign(loaded, { flatZinc: { outputs, kind } })
}

export const flatZincFormat: Format = {
  name: 'fzn',
  description: 'FlatZinc, which MiniZinc flattens its models to, on integers and Booleans',
  extensions: ['.fzn'],
  read: (text) => attempt(() => readFlatZinc(text)),
}
