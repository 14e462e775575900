/** That a variable of the linear form equals a value, differs from it, or is at most or at least it, by the kernel's numbers. */
export type Statement = readonly [variable: number, kind: number, value: number]

/**
 * What the provers of one problem have shown of the solutions that its archive still wants. Where the linear form leaves out
 * mirror images, these hold for the images that it keeps, so only an engine that breaks no symmetry of its own may use them.
 */
export class Findings {
  /** Each such solution meets a statement of every clause. A clause of one fixes or removes values. */
  readonly clauses: { readonly statements: readonly Statement[]; readonly author: object }[] = []
  /** The highest corners of boxes of packed totals that hold none. */
  readonly emptyBoxes: (readonly number[])[] = []
}
