import type { Format } from '../../../src/format.js'
import { attempt } from '../loading.js'
import { linearised } from './linearise.js'
import { lpText } from './lp-text.js'
import { LpReader } from './lp.js'
import { modelOf } from './model.js'
import { recordsOf } from './mps-records.js'
import { MpsReader } from './mps.js'
import { isPrioritised } from './priorities.js'

/** Free layout reads most fixed files too. If both fail, the one that got further has found the fault. */
function readEitherLayout(text: string) {
  const [free, fixed] = [new MpsReader(), new MpsReader()]
  const asFree = attempt(() => free.read(recordsOf(text, 'free')))
  if (asFree._tag === 'Right') return { program: asFree.right, warnings: free.warnings }
  const asFixed = attempt(() => fixed.read(recordsOf(text, 'fixed')))
  if (asFixed._tag === 'Right') return { program: asFixed.right, warnings: fixed.warnings }
  throw fixed.line > free.line ? asFixed.left : asFree.left
}

const mpsReader =
  (expectsSeveral: boolean): Format['read'] =>
  (text) =>
    attempt(() => {
      const { program, warnings } = readEitherLayout(text)
      const { objectives } = program
      if (!expectsSeveral && objectives.length > 1 && !objectives.some(isPrioritised))
        warnings.push(
          `${objectives[1].place}: each N row is an objective; to solve for one, name it under OBJNAME`,
        )
      if (/^\*SENSE:Maximize/.test(text) && objectives[0]?.goal === 'min')
        warnings.push('line 1: a comment sets no goal, so this is minimised; to maximise, add OBJSENSE MAX')
      return modelOf(program, warnings)
    })

export const mpsFormat: Format = {
  name: 'mps',
  description: 'an integer program by columns, in fixed or free layout',
  extensions: ['.mps'],
  read: mpsReader(false),
}

export const mopFormat: Format = {
  name: 'mop',
  description: 'the same as mps, with several objectives',
  extensions: ['.mop'],
  read: mpsReader(true),
}

export const lpFormat: Format = {
  name: 'lp',
  description: 'an integer program by rows, in the CPLEX LP format',
  extensions: ['.lp'],
  read: (text) => attempt(() => modelOf(new LpReader(text).read(), [])),
  write: (model, { warn }) => attempt(() => lpText(linearised(model, '.lp', warn), warn)),
}
