predicate flat_regular(array[int] of var int: word, int: states, int: symbols, array[int] of int: moves, int: start, set of int: accepting);

predicate fzn_regular(array[int] of var int: word, int: states, int: symbols, array[int, int] of int: moves, int: start, set of int: accepting) =
  flat_regular(word, states, symbols, array1d(moves), start, accepting);
