import { conditioned } from '../../src/problem/conditioning.js'
import { incidence } from '../../src/problem/problem.js'
import { ifMemoryLasts } from '../../src/run/memory.js'
import { type Steps, within } from '../../src/run/pace.js'
import { type Outcome, Run } from '../../src/run/run.js'
import { Tally } from '../../src/run/tally.js'
import { Chance } from '../../src/chance.js'

/** The variables in the first neighbourhoods. Without lanes, the engines get through fewer. */
const [FIRST_SIZE, FIRST_OPAQUE_SIZE] = [12, 4]
/** A neighbourhood's size changes by this factor, so that about half are solved within their work. */
const GROWTH = 1.15
/** The work for one, as a part of a second. It rises by `PATIENCE` of that for each that brings nothing. */
const [FIRST_WORK, PATIENCE] = [0.02, 0.05]

/** What starting the engines costs beyond the work that they count, as a part of a second. */
const STARTING_WORK = 0.01

/** Large-neighbourhood search, for any algebra: it frees some variables of a solution, and solves for those exactly. */
export class Neighbourhoods<A> {
  private readonly chance: Chance
  /** The scopes of what links variables, and for each variable those that hold it. */
  private readonly links: readonly { readonly scope: readonly number[] }[]
  private readonly linksOf: readonly (readonly number[])[]
  /** By kind of neighbourhood. */
  private readonly sizes: number[]
  private round = 0
  private barren = 0

  constructor(
    private readonly run: Run<A>,
    private readonly solve: (part: Run<A>) => Steps<Outcome>,
  ) {
    this.chance = new Chance(run.settings.seed)
    const { terms, resources, sizes, space } = run.problem
    this.sizes = new Array<number>(3).fill(space.opaque ? FIRST_OPAQUE_SIZE : FIRST_SIZE)
    this.links = [...terms.filter(({ scope }) => scope.length > 1), ...resources]
    this.linksOf = incidence(sizes.length, this.links)
  }

  /** Searches around one of the archive's solutions; true if the archive gains by it. */
  *improve(): Steps<boolean> {
    const { run, chance, sizes } = this
    const { archive, problem, pace } = run
    const { assignments } = archive.found()
    const kind = this.round++ % sizes.length
    const solution = chance.pick(assignments)
    const variables = [...this.choose(kind, solution, chance.pick(assignments))].sort((a, b) => a - b)
    const remainder = conditioned(problem, variables, solution, pace)
    pace.work += STARTING_WORK * pace.thresholds.second
    yield
    let [isSolved, hasGained] = [false, false]
    if (remainder) {
      const part = new Run(remainder, {
        ...run,
        settings: { ...run.settings, order: undefined },
        tally: new Tally(),
      })
      part.offer(Int32Array.from(variables, (x) => solution[x]))
      isSolved = yield* this.solves(part)
      part.gather()
      const whole = solution.slice()
      const { values, assignments: found } = part.archive.found()
      for (const [row, own] of found.entries()) {
        variables.forEach((x, i) => (whole[x] = own[i]))
        hasGained = (!archive.cuts(values, row) && run.offer(whole)) || hasGained
        if (pace.due(archive.cost)) yield
      }
    }
    sizes[kind] = Math.max(2, Math.min(problem.sizes.length, sizes[kind] * (isSolved ? GROWTH : 1 / GROWTH)))
    this.barren = hasGained ? 0 : this.barren + 1
    run.tally.add('neighbourhoods')
    return hasGained
  }

  private *solves(part: Run<A>): Steps<boolean> {
    const { pace } = part
    const work = FIRST_WORK * pace.thresholds.second * (1 + PATIENCE * this.barren)
    return (yield* ifMemoryLasts(within(work, this.solve(part), pace))) === 'proved'
  }

  /** Variables at random, linked to each other, or by turns those that differ in another solution or share a few values. */
  private choose(kind: number, solution: Int32Array, other: Int32Array): Set<number> {
    const { chance, links, linksOf } = this
    const size = Math.min(solution.length, Math.round(this.sizes[kind]))
    const chosen = new Set<number>()
    const members: number[] = []
    const add = (x: number) => chosen.size < size && chosen.size < chosen.add(x).size && members.push(x)
    this.run.pace.work += 100 * size + 5 * solution.length
    if (kind === 1 && size > 0) {
      add(chance.below(solution.length))
      for (let tries = 0; chosen.size < size && tries < 20 * size; tries++) {
        const own = linksOf[chance.pick(members)]
        const scope = own.length > 0 ? links[chance.pick(own)].scope : []
        if (scope.length <= size / 2) scope.forEach(add)
        else add(chance.pick(scope))
      }
    } else if (kind === 2) {
      const few = [chance.pick(solution), chance.pick(solution)]
      const alike = [...solution.keys()].filter((x) =>
        other === solution ? few.includes(solution[x]) : other[x] !== solution[x],
      )
      for (let tries = 0; alike.length > 0 && tries < size; tries++) add(chance.pick(alike))
    }
    for (let tries = 0; chosen.size < size && tries < 20 * size; tries++) add(chance.below(solution.length))
    return chosen
  }
}
