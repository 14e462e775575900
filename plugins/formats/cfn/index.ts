import { weighted } from '../../../algebras/weighted.js'
import type { Format, LoadedModel } from '../../../src/format.js'
import { attempt, leastCost, loadedModel } from '../loading.js'
import { assemble } from './assemble.js'
import { readFunctions } from './functions.js'
import { Objective } from './objective.js'
import { Tokens } from './tokens.js'
import { Declarations } from './variables.js'
import { cfnText } from './write.js'

function readProblem(tokens: Tokens): { name: string; objective: Objective } {
  tokens.tag('problem')
  tokens.open('the problem')
  const tagged = tokens.tag('name')
  const name =
    tagged && !tokens.quoted && /^[<>]/.test(tokens.current) ? 'name' : tokens.word('the name of the problem')
  tokens.tag('mustbe')
  const { line } = tokens
  const objective = new Objective(tokens.word('the bound, "mustbe"'), line)
  tokens.close('the problem')
  return { name, objective }
}

function warningsOf({ roundedAt, places }: Objective, { numericNameAt }: Declarations): string[] {
  const warnings: string[] = []
  if (numericNameAt) {
    warnings.push(
      `line ${numericNameAt}: a name is a number; without quotes, a number is read first as an index`,
    )
  }
  if (roundedAt)
    warnings.push(`line ${roundedAt}: costs are rounded to the ${places} decimal places of "mustbe"`)
  return warnings
}

function readCfn(text: string): LoadedModel {
  const tokens = new Tokens(text)
  tokens.open('the file')
  const { name, objective } = readProblem(tokens)
  const declared = new Declarations(tokens)
  const functions = readFunctions(tokens, objective, declared)
  // Files in use lack the last bracket. With the functions closed, nothing else can be missing.
  if (!tokens.atEnd) tokens.close('the file')
  if (!tokens.atEnd) tokens.refuse('the end of the file')

  const { variables } = declared
  const { factors, constraints, limit } = assemble(functions, variables, objective)
  const coded = { ...leastCost(), algebra: weighted({ goal: objective.sign > 0 ? 'min' : 'max', limit }) }
  return loadedModel(coded, { name, variables, factors, constraints }, warningsOf(objective, declared))
}

export const cfnFormat: Format = {
  name: 'cfn',
  description: 'a cost function network, as toulbar2 reads it',
  extensions: ['.cfn'],
  read: (text) => attempt(() => readCfn(text)),
  write: (model, { warn }) => attempt(() => cfnText(model, warn)),
}
