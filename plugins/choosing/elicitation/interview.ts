import type { Objective } from '../../../src/algebra/algebra.js'
import { roundedUp } from '../../../src/algebra/gap.js'
import { costSign } from '../../../src/algebra/numeric-sums.js'
import { nearest, type Rational } from '../../../src/numbers/rational.js'
import { type Costs, type Scale, standingOf, type WeightedOrder, type Weighting } from './regret.js'

export const ANSWERS_FORMAT = 'prefsolve-answers/1'
/** The regret at which the questions end, unless another is asked for. */
export const DEFAULT_REGRET = 0.01

/** What a person has said of two solutions, each given by its total for each objective. */
export interface Answer {
  readonly better: readonly number[]
  readonly worse: readonly number[]
  /** They could not tell, so it says nothing of their weights. The pair is not shown again. */
  readonly unsure?: true
}

interface Costed {
  readonly costs: Costs
}

export interface Standing<S> {
  readonly best: S
  /** Rounded up; `Infinity` if none is proved. */
  readonly regret: number
  readonly question?: readonly [S, S]
}

/** What a file of answers holds. */
export const answersAsJson = (
  objectives: readonly Objective[],
  order: WeightedOrder,
  answers: readonly Answer[],
) => ({
  format: ANSWERS_FORMAT,
  objectives: objectives.map(({ name, goal }) => ({ name, goal })),
  order,
  answers,
})

/** A person's answers so far, and what to ask next. */
export class Interview {
  /** Whether the last corners leave answers out, because with them they would be too many. */
  isOverwhelmed = false

  constructor(
    private readonly objectives: readonly Objective[],
    readonly answers: Answer[] = [],
  ) {}

  /** Turns totals into costs, and back. */
  signed(numbers: readonly number[]): Costs {
    return numbers.map((own, k) => costSign(this.objectives[k].goal) * own + 0)
  }

  record(better: Costed, worse: Costed, isUnsure = false): void {
    this.answers.push({
      better: this.signed(better.costs),
      worse: this.signed(worse.costs),
      ...(isUnsure && { unsure: true }),
    })
  }

  /** Those of the weights that fit the answers. There are none if the answers contradict each other. */
  corners(scale: Scale): Weighting[] {
    const pairs = this.answers.flatMap(({ better, worse, unsure }) =>
      unsure ? [] : [[this.signed(better), this.signed(worse)] as const],
    )
    for (this.isOverwhelmed = false; ; pairs.pop()) {
      const corners = scale.cornersAfter(pairs)
      if (corners) return corners
      this.isOverwhelmed = true
    }
  }

  /** The position of the first answer that leaves no weights. */
  firstMisfit(scale: Scale): number {
    const { objectives, answers } = this
    return answers.findIndex(
      (_, at) => new Interview(objectives, answers.slice(0, at + 1)).corners(scale).length === 0,
    )
  }

  /** @param floors By corner, a score that no solution is below, if one is known. */
  standing<S extends Costed>(
    scale: Scale,
    corners: readonly Weighting[],
    floors: readonly (Rational | undefined)[],
    candidates: readonly S[],
  ): Standing<S> {
    const keyOf = (...pair: Costs[]) => pair.map(String).sort().join(';')
    const asked = new Set(
      this.answers.map(({ better, worse }) => keyOf(this.signed(better), this.signed(worse))),
    )
    const mayAsk = (a: S, b: S) => !this.isOverwhelmed && !asked.has(keyOf(a.costs, b.costs))
    const { regret, ...standing } = standingOf(scale, corners, floors, candidates, mayAsk)
    return { ...standing, regret: regret === undefined ? Infinity : roundedUp(Math.max(0, nearest(regret))) }
  }
}
