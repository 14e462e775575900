predicate flat_table(array[int] of var int: items, array[int] of int: rows);

predicate fzn_table_int(array[int] of var int: items, array[int, int] of int: rows) =
  flat_table(items, array1d(rows));
