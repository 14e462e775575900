import { existsSync } from 'node:fs'
import * as D from 'io-ts/lib/Decoder.js'
import { answersDecoder } from '../../plugins/choosing/elicitation/answers.js'
import { type Answer, ANSWERS_FORMAT, answersAsJson } from '../../plugins/choosing/elicitation/interview.js'
import { ORDERS, type WeightedOrder } from '../../plugins/choosing/elicitation/regret.js'
import { decodeOrThrow, parseJson } from '../../plugins/formats/json.js'
import { attempt } from '../../plugins/formats/loading.js'
import { inFile, readText } from '../../plugins/node/text-file.js'
import type { Objective } from '../../src/algebra/algebra.js'
import { arrayOf, oneOf, strictStruct } from '../../src/decoding.js'
import { PrefsolveError } from '../../src/errors.js'
import type { Output } from '../files/kinds.js'
import { writeWhole } from '../files/write.js'
import { toJson } from '../print/text.js'

export interface SavedAnswers {
  readonly order: WeightedOrder
  readonly answers: readonly Answer[]
}

/** It may replace what is there, since `readAnswers` refuses any other file. */
export const answersFile = (path: string): Output => ({
  path,
  kind: { name: 'a file of answers' },
  force: true,
})

const inWords = (objectives: readonly { readonly name: string; readonly goal: string }[]): string =>
  objectives.map(({ name, goal }) => `${name} (${goal})`).join(', ')

/** Undefined if there is no such file yet. */
export async function readAnswers(
  path: string,
  objectives: readonly Objective[],
): Promise<SavedAnswers | undefined> {
  const text = existsSync(path) ? await readText(path) : ''
  if (text.trim() === '') return undefined
  const head = D.struct({
    format: D.literal(ANSWERS_FORMAT),
    objectives: arrayOf(D.struct({ name: D.string, goal: D.string })),
  })
  const whole = strictStruct({
    format: D.string,
    objectives: D.UnknownArray,
    order: oneOf(ORDERS),
    answers: answersDecoder(objectives),
  })
  const saved = attempt(() => {
    const json = parseJson(text)
    const [theirs, ours] = [decodeOrThrow(head, json).objectives, objectives].map(inWords)
    if (theirs !== ours)
      throw new PrefsolveError('invalid-input', `expected this model's, ${ours}; got ${theirs}`, {
        place: 'objectives',
      })
    return decodeOrThrow(whole, json)
  })
  if (saved._tag === 'Left') throw inFile(path, saved.left)
  return saved.right
}

export const saveAnswers = (
  path: string,
  objectives: readonly Objective[],
  { order, answers }: SavedAnswers,
): void => writeWhole(answersFile(path), `${toJson(answersAsJson(objectives, order, answers))}\n`)
