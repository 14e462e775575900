const bounds = ['simple', 'look-ahead', 'directed-arc', 'static-mini-bucket', 'dynamic-mini-bucket']

/** Every engine and setting that is held to enumeration. `approximate` ones may end unproved. */
export const engines = [
  { solver: 'auto' },
  { solver: 'bucket-elimination' },
  { solver: 'bucket-elimination', order: 'declared' },
  { solver: 'mini-bucket', approximate: true },
  { solver: 'mini-bucket', maxVariables: 2, setSize: 1, approximate: true },
  { solver: 'mini-bucket', maxTableSize: 4, setSize: 2, order: 'min-degree', approximate: true },
  { solver: 'mini-bucket', maxVariables: 1, approximate: true },
  { solver: 'decision-diagram' },
  { solver: 'decision-diagram', firstWidth: 1 },
  { solver: 'decision-diagram', firstWidth: 2, order: 'declared' },
  { solver: 'branch-and-bound', bound: 'weighted-sums', maxVariables: 2 },
  { solver: 'branch-and-bound', bound: 'cost-shifting' },
  { solver: 'branch-and-bound' },
  ...bounds.flatMap((bound) =>
    [1, 3].map((setSize) => ({ solver: 'branch-and-bound', bound, setSize, maxVariables: 2 })),
  ),
  { solver: 'branch-and-bound', variableOrder: 'smallest-domain', valueOrder: 'declared' },
  { solver: 'branch-and-bound', variableOrder: 'domain-over-degree' },
  { solver: 'branch-and-bound', propagation: 'full-look-ahead' },
  { solver: 'hybrid' },
  ...[-1, 0, 1, 2, 3, 4, 5, Infinity].map((k, i) => ({ solver: 'hybrid', k, s: (i + 1) % 4 })),
  { solver: 'hybrid', k: 0, s: 0, bound: 'directed-arc', setSize: 3, valueOrder: 'declared' },
  { solver: 'hybrid', k: 1, propagation: 'full-look-ahead' },
  { solver: 'clause-learning' },
  { solver: 'branch-and-cut' },
  { solver: 'russian-doll' },
  { solver: 'specialized-russian-doll' },
  { solver: 'specialized-russian-doll', order: 'min-fill', setSize: 3 },
]

/** These take ranges without listing them. */
export const onIntervals = ['auto', 'clause-learning', 'branch-and-cut'].map((solver) => ({ solver }))

/** These hand anything but one packed integer to `branch-and-bound`, so only such algebras test them. */
export const scalarEngines = [
  { solver: 'cost-shifting', packed: true },
  { solver: 'cost-shifting', packed: true, without: ['local-search', 'first-search'] },
  { solver: 'and-or', packed: true, maxConstraintTable: 2 ** 20 },
  { solver: 'and-or', packed: true, maxConstraintTable: 2 ** 20, maxVariables: 2 },
]

export const enginesFor = ({ scalar }) => [
  { solver: 'enumerate' },
  ...engines,
  ...(scalar ? scalarEngines : []),
]
