const table = <const M extends string>(metrics: Record<string, M>): ReadonlyMap<string, M> =>
  new Map(Object.entries(metrics))

// Under `hard`, these charge their cost once for each broken count, so it takes the top to forbid.
export const NETWORK_METRICS = table({ hard: 'flat', lin: 'linear', quad: 'quadratic' })
const BY_VARIABLE = table({ var: 'linear' })
const HARD = table({ hard: 'hard' })

// For each of toulbar2's keywords, the measure that each of its metrics stands for.

export const ALL_DIFFERENT_METRICS = {
  salldiff: table({ var: 'linear', dec: 'pairs', decbi: 'pairs' }),
  salldiffdp: BY_VARIABLE,
  salldiffkp: HARD,
  walldiff: NETWORK_METRICS,
  walldifferent: NETWORK_METRICS,
}

export const CARDINALITY_METRICS = {
  /** Under `wdec`, each value has its own shortage and excess costs. */
  sgcc: table({ var: 'changes', dec: 'linear', wdec: 'linear' }),
  /** It is a sum of among functions, so its `var` is the `dec` of `sgcc`. */
  sgccdp: BY_VARIABLE,
  sgcckp: HARD,
  wgcc: NETWORK_METRICS,
}

export const AMONG_METRICS = { samong: BY_VARIABLE, samongdp: BY_VARIABLE, wamong: NETWORK_METRICS }

export const VARIABLE_AMONG_METRICS = table({ hard: 'flat' })

export const REGULAR_METRICS = {
  sregular: table({ var: 'hamming', edit: 'levenshtein' }),
  sregulardp: table({ var: 'hamming' }),
}
