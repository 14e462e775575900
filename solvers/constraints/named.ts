/** A quantity that is a variable's position, and so much more. A constant has the variable -1. */
export interface Named {
  readonly variable: number
  readonly offset: number
}
