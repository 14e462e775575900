import { quote } from '../scanner.js'
import { GLOBAL_READERS } from './globals.js'
import type { Objective } from './objective.js'
import { type Global, Parameters } from './parameters.js'
import { readDense, readSparse, type CostTable } from './tables.js'
import { failAt, type Tokens } from './tokens.js'
import { readReference, type Declarations } from './variables.js'

interface Heading {
  readonly name?: string
  readonly line: number
  readonly scope: readonly number[]
}

type Body = { readonly table: CostTable } | { readonly global: Global }
type Written = Heading & (Body | { readonly sharedWith: string })

export type CostFunction = Heading & Body

function readGlobal(type: string, line: number, parameters: Parameters): Body {
  const { tokens } = parameters
  const read =
    GLOBAL_READERS.get(type) ??
    failAt(line, `the cost function ${quote(type)} is not supported`, 'unsupported')
  tokens.tag('params')
  tokens.open(`the parameters of ${quote(type)}`)
  const global = read(parameters)
  tokens.close(`the parameters of ${quote(type)}`)
  return { global }
}

function readBody(tokens: Tokens, objective: Objective, declared: Declarations, scope: readonly number[]) {
  if (tokens.tag('defaultcost') || !Number.isNaN(objective.peekCost(tokens))) {
    const fallback = objective.readCost(tokens, 'a default cost')
    tokens.tag('costs')
    return { table: readSparse(tokens, objective, declared, scope, fallback) }
  }
  const hasCosts = tokens.tag('costs')
  if (tokens.atOpen)
    return {
      table: readDense(
        tokens,
        objective,
        scope.map((variable) => declared.sizes[variable]),
      ),
    }
  const hasType = !hasCosts && tokens.tag('type')
  const { line } = tokens
  const word = tokens.word(hasType ? 'the type of a function' : 'the costs of a function')
  if (hasCosts || (!hasType && tokens.atClose)) return { sharedWith: word }
  if (!hasType && !GLOBAL_READERS.has(word)) {
    failAt(line, `expected "costs", "defaultcost" or a supported "type", got ${quote(word)}`)
  }
  return readGlobal(word, line, new Parameters(tokens, objective, declared, scope))
}

function readFunction(tokens: Tokens, objective: Objective, declared: Declarations): Written {
  const { line } = tokens
  const name = tokens.atOpen ? undefined : tokens.word('a function or a closing bracket')
  tokens.open('a function')
  tokens.tag('scope')
  tokens.open('the scope')
  const scope: number[] = []
  while (!tokens.atClose) scope.push(declared.variable(readReference(tokens, 'a variable')))
  tokens.advance()
  const body = readBody(tokens, objective, declared, scope)
  tokens.close('the function')
  return { name, line, scope, ...body }
}

/** Gives each function that names another's table that table, through any chain of such names. */
function withSharedTables(written: readonly Written[], { sizes }: Declarations): CostFunction[] {
  const byName = new Map<string, Written | 'repeated'>()
  for (const one of written)
    if (one.name !== undefined) byName.set(one.name, byName.has(one.name) ? 'repeated' : one)
  const tables = new Map<Written, CostTable>()

  function tableFor(user: Written): CostTable {
    const chain = new Set<Written>()
    let at = user
    while ('sharedWith' in at && !tables.has(at)) {
      const name = quote(at.sharedWith)
      if (chain.has(at)) failAt(at.line, `the costs of ${name} are defined by themselves`)
      chain.add(at)
      const next = byName.get(at.sharedWith) ?? failAt(at.line, `there is no function ${name}`)
      at = next === 'repeated' ? failAt(at.line, `several functions are named ${name}`) : next
    }
    const table =
      ('table' in at ? at.table : tables.get(at)) ?? failAt(user.line, 'only a table can be shared')
    for (const link of chain) tables.set(link, table)
    return table
  }

  return written.map((one) => {
    if (!('sharedWith' in one)) return one
    const table = tableFor(one)
    const [theirs, ours] = [table.sizes.join(', '), one.scope.map((variable) => sizes[variable]).join(', ')]
    if (theirs !== ours)
      failAt(one.line, `${quote(one.sharedWith)} is over domains of sizes [${theirs}], not [${ours}]`)
    return { ...one, table }
  })
}

function withOffset(one: CostFunction): CostFunction[] {
  const { name, line } = one
  const least = 'global' in one && one.global.offset
  return least ? [one, { name, line, scope: [], table: { line, sizes: [], costs: [least], least } }] : [one]
}

export function readFunctions(tokens: Tokens, objective: Objective, declared: Declarations): CostFunction[] {
  const written: Written[] = []
  tokens.tag('functions')
  tokens.open('the functions')
  while (!tokens.atClose) written.push(readFunction(tokens, objective, declared))
  tokens.advance()
  return withSharedTables(written, declared).flatMap(withOffset)
}
