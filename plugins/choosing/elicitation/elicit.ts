import { MOST_RAYS } from '../../../algebras/trade-off/cone.js'
import { decodeAs, oneOf } from '../../../src/decoding.js'
import type { ModelDefinition, Variables } from '../../../src/model/model.js'
import { nearest } from '../../../src/numbers/rational.js'
import { callback, share } from '../../../src/run/check-options.js'
import { refuseOption } from '../../../src/run/options.js'
import type { Reason, Solution } from '../../../src/run/result.js'
import { show } from '../../../src/show.js'
import { answerAsync, type AsyncInquiryOptions, checkInquiryOptions, type Inquiry } from '../../inquiry.js'
import { objectivesOf } from '../points.js'
import { answersDecoder } from './answers.js'
import { type Candidate, Optima } from './optima.js'
import { type Answer, DEFAULT_REGRET, Interview, type Standing } from './interview.js'
import { middleOf, ORDERS, type Scale, type WeightedOrder } from './regret.js'

/** What is known so far. */
export interface Choice<A, Vs extends Variables = Variables> {
  /** The best to take. It is absent only if none was found. */
  readonly solution?: Solution<A, Vs>
  /**
   * The most that it can lose to another solution, under any weights that fit the answers, sum to 1 and multiply each objective over
   * its range. It is `Infinity` if no bound is proved.
   */
  readonly regret: number
  /** How many of `answers` were given in this call. */
  readonly questions: number
  /** They can be kept as JSON, and given again. */
  readonly answers: readonly Answer[]
  /** For each objective, its range among the solutions that are best in one. */
  readonly ranges: readonly number[]
}

export interface Elicited<A, Vs extends Variables = Variables> extends Choice<A, Vs> {
  /** Why it ended before the regret was down to `maxRegret`, if it did. */
  readonly reason?: 'stopped' | 'undecided' | 'infeasible' | Reason
  readonly warnings: readonly string[]
}

/** One of the two; nothing, if the person cannot tell; `back`, which takes the last answer back; or `stop`. */
export type Reply<A, Vs extends Variables = Variables> =
  Solution<A, Vs> | 'back' | 'stop' | undefined | null | void

export interface ElicitOptions<A, Vs extends Variables = Variables> extends AsyncInquiryOptions {
  readonly ask: (
    a: Solution<A, Vs>,
    b: Solution<A, Vs>,
    soFar: Choice<A, Vs>,
  ) => Reply<A, Vs> | PromiseLike<Reply<A, Vs>>
  /** What the person's weights multiply: the objectives (the default), or the objectives sorted worst first. */
  readonly order?: WeightedOrder
  /** The regret that will do; 0.01 by default. */
  readonly maxRegret?: number
  /** Those of an earlier call, to go on from. */
  readonly answers?: readonly Answer[]
  /** Called with all the answers whenever one is given or taken back. */
  readonly onAnswers?: (answers: readonly Answer[]) => void
  /** Seconds for the solves before each question. */
  readonly timeLimit?: number
}

const TOO_MANY_CORNERS = `the weights that fit the answers have over ${MOST_RAYS} corners, so no more is asked`

/** Asks which of two solutions is better until one is proved nearly the best under all the weights that fit the answers. */
export async function elicit<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  options: ElicitOptions<NoInfer<A>, NoInfer<Vs>>,
): Promise<Elicited<A, Vs>> {
  const objectives = objectivesOf(model)
  const {
    ask,
    order = 'weighted-sum',
    maxRegret = DEFAULT_REGRET,
    answers: saved = [],
    onAnswers,
    ...solving
  } = options ?? {}
  checkInquiryOptions(solving, ['ask', 'order', 'maxRegret', 'answers', 'onAnswers'])
  decodeAs('invalid-options', callback, ask, 'options.ask')
  if (onAnswers !== undefined) decodeAs('invalid-options', callback, onAnswers, 'options.onAnswers')
  decodeAs('invalid-options', oneOf(ORDERS), order, 'options.order')
  decodeAs('invalid-options', share, maxRegret, 'options.maxRegret')
  const answers = [...decodeAs('invalid-options', answersDecoder(objectives), saved, 'options.answers')]
  const interview = new Interview(objectives, answers)
  const optima = new Optima(model)
  let scale: Scale | undefined
  let given = answers.length

  /** Undefined if there is no solution. */
  function* prepared(): Inquiry<Standing<Candidate<A, Vs>> | undefined> {
    scale ??= yield* optima.scale(order)
    if (!scale) return undefined
    const corners = interview.corners(scale)
    if (corners.length === 0)
      refuseOption(
        'answers',
        `answer ${interview.firstMisfit(scale) + 1} fits no weights of the order ${show(order)}, or contradicts those before it`,
      )
    const floors = yield* optima.floorsOf(scale, [...corners, middleOf(corners)])
    return interview.standing(scale, corners, floors.slice(0, -1), optima.candidates)
  }

  for (let standing: Standing<Candidate<A, Vs>> | undefined; ;) {
    const next = await answerAsync(prepared(), solving)
    const isAborted = solving.signal?.aborted
    // More answers only lower a regret, so the last that is known still holds.
    if (next && !(isAborted && standing && standing.regret < next.regret)) standing = next
    const regret = standing?.regret ?? Infinity
    const soFar = {
      ...(standing && { solution: standing.best.solution }),
      regret,
      questions: answers.length - given,
      answers: [...answers],
      ranges: scale?.ranges.map(nearest) ?? [],
    }
    const ended = (reason?: Elicited<A, Vs>['reason']) => ({
      ...soFar,
      ...(reason && { reason }),
      warnings: [...optima.warnings, ...(interview.isOverwhelmed ? [TOO_MANY_CORNERS] : [])],
    })
    if (regret <= maxRegret) return ended()
    if (isAborted) return ended('aborted')
    if (!next) return ended(optima.reason ?? 'infeasible')
    if (!next.question) return ended(optima.reason ?? 'undecided')
    const [a, b] = next.question
    const reply = await ask(a.solution, b.solution, soFar)
    if (reply === 'stop') return ended('stopped')
    if (reply === 'back') {
      answers.pop()
      given = Math.min(given, answers.length)
      standing = undefined
      onAnswers?.([...answers])
      continue
    }
    const isUnsure = reply === undefined || reply === null
    if (!isUnsure && reply !== a.solution && reply !== b.solution)
      refuseOption('ask', `expected one of the two solutions, nothing, "back" or "stop", got ${show(reply)}`)
    if (reply === b.solution) interview.record(b, a)
    else interview.record(a, b, isUnsure)
    onAnswers?.([...answers])
  }
}
