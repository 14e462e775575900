/**
 * The sizes at which one method gives way to another. No answer depends on them, so the tests lower them to take
 * small models down every path. Work is counted in table look-ups.
 */
export const THRESHOLDS = Object.freeze({
  // Compiling
  /** A wider range stays an interval, unless a table lists it or an engine needs one. */
  listedRange: 1024,
  /** Expressions over larger domains than this suit tables only if they are sums, or have few tuples. */
  smallDomain: 64,
  /** Ranges that are not small suit tables while they take up to this many cells in all. */
  listedCells: 2 ** 20,
  /** A function of one amount is listed if that has up to this many values. */
  tabulatedRange: 4096,
  /** Wider ones are gone through for their shapes, with up to this many values in all. */
  listedFunctions: 2 ** 19,
  /** Listed tuples become a table of up to this many cells, */
  denseCells: 1024,
  /** or of up to this many for each listed tuple. */
  cellsPerListedTuple: 8,
  /** A function with more tuples stays a function. */
  tabulatedTuples: 2 ** 18,
  /** A sparse term or a function with more tuples is kept out of mini-buckets. */
  visitedTuples: 2 ** 16,
  /** A sum with up to this many tuples joins the graph as a table, where that is cheaper than a resource. */
  narrowTuples: 4096,
  /** A table or list with more tuples is left out of the linear form. */
  linearTuples: 2 ** 14,
  /** A model with rounded totals and up to this many assignments is solved again exactly, whatever was found. */
  exactAssignments: 2 ** 13,
  /** With up to this many bits of choice, a hand-written algebra is solved sooner than its lanes are proved. */
  plainBits: 12,

  // Sets of values
  /** Up to this many rows, comparing every pair beats building an index. */
  pairwiseRows: 48,
  /** A product is filtered in batches of at least this many rows, so that it is never built whole. */
  productBatch: 2048,
  /** The witnesses that pile up before the unused ones are freed. */
  witnesses: 2 ** 20,
  /** Without `ub` a bound set cannot shrink; past this size it gives way to "no bound". */
  unmergedRows: 64,
  /** The rows of a quick sketch of a front, for a run that is cut short. */
  sketchRows: 64,

  // Search
  /** A domain with more values is held as a range with holes. */
  listedValues: 256,
  /** Two variables with up to this many values are kept equal or different by a clause for each value. */
  pairedValues: 32,
  /** Search orders the pairs of up to this many tasks on a machine, or a sixth as many on a shared resource, and otherwise sets times. */
  orderedTasks: 256,

  // Bounds
  /** The search region may have this many corners, */
  regionCorners: 1000,
  /** and this many more for each solution. With many lanes it could have exponentially more. */
  cornersPerSolution: 64,
  /** An order that is stronger than the lanes may add this many. */
  carvedCorners: 3000,
  /** Values with parts that do not add get a region for each of this many values of those parts. */
  regions: 64,
  /** The rows in a layer of a relaxed diagram. */
  relaxedRows: 512,
  /** The work that a bound's mini-buckets are sized to. */
  miniBucketWork: 2e7,
  /** A factor with more open tuples is not visited at each node. */
  openTuples: 2 ** 14,
  /** With at most this many sums and clauses, a linear program starts with them all. */
  eagerRows: 300,
  /** A linear program is given up after this much work for each cell of its tableau. */
  simplexWork: 100,

  // Engines
  /** The partial results in a layer of a diagram's first pass. */
  firstWidth: 16,
  /** About the work of finding multipliers, for each conflict. It decides when a diagram finds and refreshes them. */
  multiplierWork: 3000,
  /** A table on over two variables with more forbidden tuples is followed as a whole, not tuple by tuple. */
  wideNogoods: 16,
  /** The bytes of remembered subproblems, at most. They lie on the heap, which no memory limit enlarges. */
  memoBytes: 2 ** 29,
  /** The work of cost shifting's first search. Many problems end within it, sooner than diffusion would. */
  firstSearchWork: 1e7,
  /** A domain with more values is halved rather than tried a value at a time. */
  splitSize: 10,
  /** The dead ends before learnt clauses are first thinned out. */
  learntClauses: 2000,
  /** The work of the first turn of each way in which clause learning optimises. */
  learningTurn: 2e6,

  // auto
  /** About a second of work, in which the turns of the engines are measured. */
  second: 1e8,
  /** The work of a part's first long turn. */
  partTurn: 3e7,
  /** Components whose buckets all have at most this many tuples are solved together. */
  trivialTable: 256,
  /** A smaller component gains nothing from being solved apart from a resource that it shares. */
  leastComponent: 8,
  /** The size of the first clusters that are solved apart for a bound. */
  firstCluster: 6,
  /** A lexicographic order whose costs span more than this is also solved level by level, in blocks of this span. */
  levelRange: 2 ** 16,
  /** More levels than this are first tried at their least all at once. */
  leapedLevels: 8,
  /** With this many variables in all its scopes, a problem is slow enough to start on that a solution is looked for first. */
  manyEntries: 20_000,

  // Threads
  /** A front that has this many points so far is worth cutting into stretches. */
  longFront: 64,
})

export type Thresholds = { readonly [Name in keyof typeof THRESHOLDS]: number }
