% Preferences, as annotations on "solve ... satisfy". Less is better, so negate a gain.

/** One solution for each point of the Pareto front of \a costs. */
annotation prefer_pareto(array[int] of var int: costs);

/** The least first cost, then the least second, and so on. */
annotation prefer_lexicographic(array[int] of var int: costs);

/** The least greatest cost, then the least second greatest, and so on. */
annotation prefer_leximin(array[int] of var int: costs);

/** One solution for each point that no other beats in all the running sums of \a costs, greatest first. */
annotation prefer_lorenz(array[int] of var int: costs);
