import fc from 'fast-check'

const exactly = (count, element) => fc.array(element, { minLength: count, maxLength: count })

function tuplesOver(domains) {
  return domains.reduce((tuples, values) => tuples.flatMap((tuple) => values.map((v) => [...tuple, v])), [[]])
}

/** Small models with empty and repeated scopes, isolated variables, forbidden entries and every constraint. */
export function models(algebra, entry) {
  const sizes = fc.array(fc.constantFrom(2, 3, 2, 3, 2, 1), { maxLength: 7, size: 'max' })
  return sizes.chain((counts) => {
    const variables = counts.map((count, i) => ({ name: `v${i}`, values: [...Array(count).keys()] }))
    const scopes = (maxLength) =>
      variables.length === 0
        ? fc.constant([])
        : fc.oneof(
            {
              weight: 8,
              arbitrary: fc.shuffledSubarray(variables, {
                minLength: 1,
                maxLength: Math.min(maxLength, variables.length),
              }),
            },
            { weight: 1, arbitrary: fc.array(fc.constantFrom(...variables), { maxLength: 3 }) },
          )
    const cell = fc.oneof({ weight: 15, arbitrary: entry }, { weight: 1, arbitrary: fc.constant(null) })
    const factor = scopes(3).chain((chosen) => {
      const scope = chosen.map(({ name }) => name)
      const tuples = tuplesOver(chosen.map(({ values }) => values))
      return fc.tuple(exactly(tuples.length, cell), entry, fc.nat(4)).map(([table, fallback, form]) => {
        if (form < 3) return { scope, table }
        if (form === 3)
          return { scope, value: (...values) => table[tuples.findIndex((t) => `${t}` === `${values}`)] }
        const listed = tuples.map((when, i) => ({ when, value: table[i] })).filter((_, i) => i % 2 === 0)
        return { scope, default: fallback, tuples: listed }
      })
    })
    const listing = scopes(3).chain((chosen) => {
      const scope = chosen.map(({ name }) => name)
      const all = tuplesOver(chosen.map(({ values }) => values))
      return fc
        .tuple(fc.subarray(all, { maxLength: Math.floor(all.length / 2) }), fc.boolean())
        .map(([tuples, forbid]) =>
          forbid
            ? { type: 'forbid', scope, tuples }
            : { type: 'allow', scope, tuples: all.filter((t) => !tuples.includes(t)) },
        )
    })
    const counting = scopes(6).chain((chosen) => {
      const scope = chosen.map(({ name }) => name)
      const usage = fc.tuple(
        ...chosen.map(({ values }) => exactly(values.length, fc.integer({ min: -1, max: 4 }))),
      )
      const capacity = fc.tuple(usage, fc.nat(3), fc.nat(2)).map(([rows, slack, sides]) => {
        const middle = rows.reduce((sum, row) => sum + (Math.min(...row) + Math.max(...row)) / 2, 0)
        const [atLeast, atMost] = [middle - slack - 1, middle + slack - 1]
        return {
          type: 'capacity',
          scope,
          usage: rows,
          ...[{ atMost }, { atLeast }, { atLeast, atMost }][sides],
        }
      })
      const cardinality = fc
        .record({ value: fc.constant(0), atLeast: fc.nat(1), atMost: fc.integer({ min: 1, max: 3 }) })
        .map((count) => ({ type: 'cardinality', scope, counts: variables.length ? [count] : [] }))
      const allDifferent = fc.constant({ type: 'all-different', scope: scope.slice(0, 3) })
      return fc.oneof(capacity, capacity, cardinality, allDifferent)
    })
    return fc.record({
      algebra: fc.constant(algebra),
      variables: fc.constant(variables),
      factors: fc.array(factor, { maxLength: 9, size: 'max' }),
      constraints: fc.array(fc.oneof(listing, counting), { maxLength: 3 }),
    })
  })
}
