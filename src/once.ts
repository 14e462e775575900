/** Gives a function that does the work when it is first called, and then returns the same again. */
export function once<R>(work: () => R): () => R {
  let done: { readonly result: R } | undefined
  return () => (done ??= { result: work() }).result
}
