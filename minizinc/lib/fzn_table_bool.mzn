include "fzn_table_int.mzn";

predicate fzn_table_bool(array[int] of var bool: items, array[int, int] of bool: rows) =
  flat_table([bool2int(item) | item in items], [bool2int(cell) | cell in array1d(rows)]);
