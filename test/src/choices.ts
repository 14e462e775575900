export const list = (length, make) => Array.from({ length }, (_, at) => make(at))

/** A model with a variable for each table, which picks one of its entries. */
export const choices = (algebra, tables, rest = {}) => ({
  algebra,
  variables: tables.map((table, x) => ({ name: `x${x}`, values: [...table.keys()] })),
  factors: tables.map((table, x) => ({ scope: [`x${x}`], table })),
  ...rest,
})
