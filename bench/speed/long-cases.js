// The cases that are long enough to split: some of the corpus, and a generated one that is solved by search.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { randomMaxSatOnes, writeModel } from 'prefsolve'

const GENERATED = { variables: 46, clauses: 500, seed: 1 }

function generatedCase() {
  const directory = mkdtempSync(path.join(tmpdir(), 'prefsolve-bench-'))
  process.once('exit', () => rmSync(directory, { recursive: true }))
  const name = `max-sat-ones-${GENERATED.variables}x${GENERATED.clauses}`
  writeFileSync(path.join(directory, `${name}.json`), writeModel(randomMaxSatOnes(GENERATED)))
  return { name, directory, file: `${name}.json` }
}

export const longCases = (files) => (all) =>
  [...all.filter(({ file }) => files.includes(file)), generatedCase()].map((each) => ({
    ...each,
    tier: 'hard',
  }))

/** A generated case has no known front, so later runs are held to its first. */
export const withFront = (problem, { status, points }) =>
  problem.front || status !== 'optimal' ? problem : { ...problem, front: points }
