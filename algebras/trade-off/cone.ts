import { bigDot, combine, unitVector, type BigVector } from '../numeric/weightings.js'

/** Rays can be exponentially many, and every comparison of two values visits each. */
export const MOST_RAYS = 1000

interface Ray {
  readonly direction: BigVector
  /** A bit for each inequality so far that it meets with equality. */
  readonly tight: bigint
}

function bitCount(bits: bigint): number {
  let count = 0
  for (let rest = bits; rest !== 0n; rest &= rest - 1n) count++
  return count
}

/** The extreme rays of `{ x ≥ 0 : normal · x ≥ 0 for each normal }`, by the double description method; undefined if too many. */
export function extremeRays(dimension: number, normals: readonly BigVector[]): BigVector[] | undefined {
  const axes = (1n << BigInt(dimension)) - 1n
  let rays: readonly Ray[] = Array.from({ length: dimension }, (_, at) => ({
    direction: unitVector(dimension, at),
    tight: axes ^ (1n << BigInt(at)),
  }))
  for (const [index, normal] of normals.entries()) {
    const bit = 1n << BigInt(dimension + index)
    const sided = rays.map((ray) => ({ ...ray, side: bigDot(normal, ray.direction) }))
    const inside = sided.filter(({ side }) => side > 0n)
    const outside = sided.filter(({ side }) => side < 0n)
    const kept: Ray[] = [
      ...inside,
      ...sided.filter(({ side }) => side === 0n).map((ray) => ({ ...ray, tight: ray.tight | bit })),
    ]
    for (const p of inside) {
      for (const q of outside) {
        // Only two rays that share an edge of the cone give a new extreme ray.
        const shared = p.tight & q.tight
        if (bitCount(shared) < dimension - 2) continue
        if (sided.some((r) => r !== p && r !== q && (r.tight & shared) === shared)) continue
        kept.push({ direction: combine(p.side, q.direction, q.side, p.direction), tight: shared | bit })
        if (kept.length > MOST_RAYS) return undefined
      }
    }
    rays = kept
  }
  return rays.map(({ direction }) => direction)
}
