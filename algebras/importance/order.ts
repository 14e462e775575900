/** For each rule, the rules that are more important than it. */
export type Importance = readonly ReadonlySet<number>[]

/** Each pair is a rule and a less important one. A cycle lists rules, each said to be above the next. */
export function closeImportance(
  count: number,
  pairs: readonly (readonly [number, number])[],
): { readonly above: Importance } | { readonly cycle: readonly number[] } {
  const parents = Array.from({ length: count }, (): number[] => [])
  for (const [more, less] of pairs) parents[less].push(more)
  const above: Set<number>[] = []
  for (let rule = 0; rule < count; rule++) {
    const reachedFrom = new Map(parents[rule].map((parent) => [parent, rule]))
    for (const reached of reachedFrom.keys()) {
      for (const parent of parents[reached]) if (!reachedFrom.has(parent)) reachedFrom.set(parent, reached)
    }
    if (reachedFrom.has(rule)) {
      const cycle = [rule]
      do cycle.push(reachedFrom.get(cycle[cycle.length - 1]) ?? rule)
      while (cycle[cycle.length - 1] !== rule)
      return { cycle }
    }
    above.push(new Set(reachedFrom.keys()))
  }
  return { above }
}

/** Every rule comes after those that are more important. */
export const mostImportantFirst = (above: Importance): number[] =>
  above.map((_, rule) => rule).sort((a, b) => above[a].size - above[b].size)
