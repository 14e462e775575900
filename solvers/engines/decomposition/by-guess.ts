import { createArchive } from '../../../src/fronts/archives/create.js'
import { guessedProblem } from '../../../src/problem/guessed.js'
import type { Steps } from '../../../src/run/pace.js'
import { type Outcome, Run } from '../../../src/run/run.js'
import { Tally } from '../../../src/run/tally.js'
import type { Solve } from './level.js'

/** A guess may run out of memory, or make values that the algebra cannot take. Neither is the run's concern. */
function succeeds(attempt: () => unknown): boolean {
  try {
    attempt()
    return true
  } catch {
    return false
  }
}

/** Solves an opaque problem on the lanes that it seems to have. The run prices each solution itself, and nothing is proved. */
export function* proposeByGuess<A>(run: Run<A>, solve: Solve): Steps<Outcome> {
  const { pace, archive, memory } = run
  const problem = guessedProblem(run.problem, pace)
  if (!problem) return 'approximate'
  const guessed = new Run(
    problem,
    { ...run, tally: new Tally() },
    createArchive(problem.space, memory, 'front', archive.count),
  )
  const arrivals = guessed.archive.arrivals()
  const handOn = (run.flush = () => {
    succeeds(() => guessed.gather())
    for (const assignment of arrivals()) run.offer(assignment)
  })
  const steps = solve(guessed)
  let isOver = false
  const goesOn = () => succeeds(() => (isOver = steps.next().done === true)) && !isOver
  for (let due = 2 * pace.work; goesOn(); yield) {
    if (pace.work < due) continue
    due = 2 * pace.work
    handOn()
  }
  handOn()
  run.tally.add('guessedSolutions', guessed.archive.found().assignments.length)
  return 'approximate'
}
