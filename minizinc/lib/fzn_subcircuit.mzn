% A flat array counts from 1, so the number of the first stop goes with it.
predicate flat_subcircuit(array[int] of var int: next, int: first);

predicate fzn_subcircuit(array[int] of var int: next) =
  if length(next) = 0 then true else flat_subcircuit(next, min(index_set(next))) endif;
