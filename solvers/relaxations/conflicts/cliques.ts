import { BitMatrix } from '../../../src/graph/bit-matrix.js'
import type { Pace, Steps } from '../../../src/run/pace.js'
import type { Nogoods } from './nogoods.js'

/** Literals of which at most `most` hold: a clique of conflicts, or a longer nogood. */
export interface CliqueCut {
  readonly literals: Int32Array
  readonly most: number
}

/** The conflict graph is a square of bits. */
export const MOST_LITERALS = 8192

/** The conflict graph of literals as bit sets. Two values of one variable conflict too. */
export class ConflictGraph {
  private readonly edges: BitMatrix
  private readonly neighbours: number[][]
  private readonly known = new Set<string>()

  constructor({ conflicts, offsets, variables }: Nogoods) {
    this.edges = new BitMatrix(variables.length)
    this.neighbours = conflicts.map((others, literal) => {
      const x = variables[literal]
      const list = [...others]
      for (let sibling = offsets[x]; sibling < offsets[x + 1] && others.size > 0; sibling++) {
        if (sibling !== literal && conflicts[sibling].size > 0) list.push(sibling)
      }
      for (const other of list) this.edges.add(literal, other)
      return list
    })
  }

  /** New maximal cliques that a fractional solution overfills, grown greedily from each literal that it uses. */
  *overfilled(shares: Float64Array, pace: Pace): Steps<CliqueCut[]> {
    const cuts: CliqueCut[] = []
    for (let seed = 0; seed < shares.length; seed++) {
      if (shares[seed] < 0.02) continue
      const candidates = this.neighbours[seed].sort((a, b) => shares[b] - shares[a])
      for (let second = 0; second < 3 && second < candidates.length; second++) {
        const clique = [seed, candidates[second]]
        for (const literal of candidates)
          if (clique.every((member) => this.edges.has(member, literal))) clique.push(literal)
        if (clique.reduce((sum, literal) => sum + shares[literal], 0) < 1.02) continue
        const literals = Int32Array.from(clique).sort()
        if (this.known.size < this.known.add(literals.join()).size) cuts.push({ literals, most: 1 })
      }
      if (pace.due(30 * candidates.length)) yield
    }
    return cuts
  }
}
