import { type Command, Option } from 'commander'
import type * as Library from '../../index.js'
import { PrefsolveError } from '../../src/errors.js'
import { parseNumber } from '../flags.js'
import { print } from '../print/streams.js'
import { toJson } from '../print/text.js'

const EXAMPLES = `
Examples:
  prefsolve generate wcsp --variables 40 --values 5 --max-cost 100 --constraints 80 --tuples 14 > sparse.json
  prefsolve generate max-sat-ones --variables 20 --clauses 190 --seed 7 > clauses.json
  prefsolve generate dynamic --variables 8 --values 3 --objectives 2 > complete.json
  prefsolve generate weight-changes complete.json --steps 9 > changes.jsonl`

const optional = (flags: string, meaning: string): Option => new Option(flags, meaning).argParser(parseNumber)
const required = (flags: string, meaning: string): Option => optional(flags, meaning).makeOptionMandatory()

const variablesFlag = (): Option => required('--variables <n>', 'the number of variables')
const valuesFlag = (): Option => required('--values <d>', 'the number of values of each variable')

/** Runs a generator, so that a refused parameter is named by its flag. */
function withFlagNames<T>(generate: () => T): T {
  try {
    return generate()
  } catch (thrown) {
    if (!(thrown instanceof PrefsolveError) || !thrown.place?.startsWith('parameters.')) throw thrown
    const place = thrown.place.replace('parameters.', '--').replace(/[A-Z]/g, '-$&').toLowerCase()
    throw new PrefsolveError(thrown.code, thrown.detail, { place })
  }
}

/** The flags are the generator's parameters, which it checks itself. */
const printModel =
  <P, A, E>(pick: (library: typeof Library) => (parameters: P) => Library.Model<A, Library.Variables, E>) =>
  async (flags: P): Promise<void> => {
    const library = await import('../../index.js')
    print([library.writeModel(withFlagNames(() => pick(library)(flags))).trimEnd()])
  }

async function printChanges(file: string, flags: Library.RandomWeightChangesParameters): Promise<void> {
  const [{ randomWeightChanges }, { withModelFile }] = await Promise.all([
    import('../../index.js'),
    import('../input.js'),
  ])
  await withModelFile(file, {}, ({ model }) => {
    for (const changes of withFlagNames(() => randomWeightChanges(model, flags))) print([toJson(changes)])
  })
}

export function addGenerateCommand(program: Command): void {
  const generate = program
    .command('generate')
    .description('print a seeded random model as native JSON')
    .addHelpText('after', EXAMPLES)
  const kind = (name: string, description: string, flags: readonly Option[]): Command =>
    [...flags, optional('--seed <n>', 'the same seed gives the same output (default: 1)')].reduce(
      (command, flag) => command.addOption(flag),
      generate.command(name).description(description),
    )

  kind('wcsp', 'a weighted or hard problem of the class <n, d, r, v, m, t>', [
    variablesFlag(),
    valuesFlag(),
    optional('--arity <r>', 'the variables of each constraint (default: 2)'),
    optional('--max-cost <v>', 'costs are whole numbers from 1 to this (default: 1)'),
    required('--constraints <m>', 'the number of constraints'),
    required('--tuples <t>', 'the tuples of each constraint that have a cost'),
    new Option('--hard', 'forbid those tuples instead'),
    new Option('--no-connected', 'allow a disconnected graph'),
  ]).action(printModel((library) => library.randomWcsp))

  kind('max-sat-ones', 'Max-2SAT against Max-Ones', [
    variablesFlag(),
    required('--clauses <m>', 'the number of different clauses, at most 2n(n - 1)'),
  ]).action(printModel((library) => library.randomMaxSatOnes))

  kind('dynamic', 'a complete graph with named weights', [
    variablesFlag(),
    valuesFlag(),
    required('--objectives <m>', 'the number of objectives'),
    optional('--tuples <t>', 'the tuples that violate each constraint (default: half)'),
    optional('--limit <l>', 'the limit on each objective'),
    optional('--sum-limit <s>', 'the limit on the sum of the objectives'),
  ]).action(printModel((library) => library.randomDynamic))

  kind('weight-changes', 'new weights for a dynamic-weight model, as JSON Lines', [
    required('--steps <k>', 'the number of changes'),
  ])
    .argument('<file>', 'the model')
    .action(printChanges)
}
