% A flat array counts from 1, so the first index of each goes with it.
predicate flat_inverse(array[int] of var int: there, int: firstThere, array[int] of var int: back, int: firstBack);

predicate fzn_inverse(array[int] of var int: there, array[int] of var int: back) =
  if length(there) = 0 \/ length(back) = 0 then length(there) = length(back)
  else flat_inverse(there, min(index_set(there)), back, min(index_set(back))) endif;
