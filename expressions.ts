/**
 * Typed functions that make expressions, and the constraints and factors over them.
 * @module prefsolve/expressions
 */
export * from './plugins/modelling/expressions.js'
