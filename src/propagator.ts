/** The values that each variable has left at a node of a search. Variables and values are indices. */
export interface DomainStore {
  size(variable: number): number
  low(variable: number): number
  high(variable: number): number
  allows(variable: number, value: number): boolean
  /** The least value left that is above this one, or -1 if there is none. `next(variable, -1)` is the first. */
  next(variable: number, value: number): number
  /** False when that leaves the variable no value. */
  remove(variable: number, value: number): boolean
  /** Keeps the values from `low` to `high`; false when there are none. */
  restrict(variable: number, low: number, high: number): boolean
  /** Runs the action when the search leaves the current node, so that a propagator can keep state. */
  onUndo(action: () => void): void
}

/** The domains as they were just before a removal or a failure that is being explained. */
export interface PastDomains extends Pick<DomainStore, 'low' | 'high' | 'allows'> {
  /** Names as a cause that these values of a variable were gone, those of them that were. */
  blame(variable: number, low: number, high: number): void
  /** @internal What the propagator left in the store's `hint` at the time. */
  readonly hint: number
}

/** The values of a variable from `low` to `high`. */
export interface Removal {
  readonly variable: number
  readonly low: number
  readonly high: number
}

/** In place of a position in the scope: any of its variables may have changed. */
export const ANY = -1

/**
 * The pruning of one constraint. It may remove only values that the constraint rules out given the values left
 * to the others, and it need not remove them all.
 */
export interface Propagator {
  readonly scope: readonly number[]
  /**
   * When it runs, after once at the start. `last`, the default: once for any number of changes in its scope, when
   * the others are at rest. `change`: for each variable that has lost values. `fixed`: for each that has one left.
   */
  readonly wakes?: 'last' | 'change' | 'fixed'
  /**
   * False when the constraint cannot be met.
   * @param position Where in the scope the change was; -1 at the start and for `last`.
   */
  propagate(position: number): boolean
  /** After a failure, the variables to blame; by default the scope. */
  culprits?(): readonly number[]
  /**
   * For clause learning: blames enough of what was gone for the constraint to rule out all these values, or without
   * them, to fail. The less it blames, the more is learnt. By default it is all that its scope had lost.
   */
  explain?(past: PastDomains, removal?: Removal): void
  /** @internal Whether the explanation for a hint is cheap enough to ask for only to shorten a clause. */
  isBrief?(hint: number): boolean
}
