import type { DomainValue, Variable } from '../model/model.js'
import { isRange } from '../model/range.js'
import { type Domains, refuse } from '../model/scope.js'
import { show, suggestion } from '../show.js'
import { COMPARISONS, CONNECTIVES, type Expression, type Operator, OPERATORS } from './expression.js'

/** What is known of an expression's values. Each kind is also all those after it. */
const [CONDITION, WHOLE, NUMBER] = [0, 1, 2]
type Kind = number

/** Whatever reads an expression recurses as deeply. */
export const DEEPEST = 500

const ARITIES: Partial<Record<Operator, number>> = {
  ...Object.fromEntries([...COMPARISONS, 'sub', 'div', 'mod', 'imp', 'element'].map((name) => [name, 2])),
  ...{ neg: 1, abs: 1, not: 1, position: 1, if: 3 },
}

const kindOfNumber = (number: number): Kind =>
  number === 0 || number === 1 ? CONDITION : Number.isInteger(number) ? WHOLE : NUMBER

const widest = (kinds: readonly Kind[]): Kind => kinds.reduce((a, b) => Math.max(a, b), CONDITION)

/** The place is a function so that a million sound operands build no text. */
type Place = () => string

/** Checks the expressions of one constraint or factor against a model's variables. */
export class ExpressionChecker {
  /** In code, one array may be an operand in many places. */
  private readonly known = new Map<Expression, { kind: Kind; height: number }>()
  private readonly variables = new Set<number>()
  private depth = 0
  private height = 0

  constructor(private readonly domains: Domains) {}

  /** The variables of all that it has checked. */
  get scope(): number[] {
    return [...this.variables]
  }

  number(expression: unknown, place: string): void {
    this.kindOf(expression, () => place)
  }

  condition(expression: unknown, place: string): void {
    this.expect(CONDITION, expression, () => place)
  }

  private expect(kind: Kind, expression: unknown, place: Place): Kind {
    const own = this.kindOf(expression, place)
    if (own <= kind) return own
    const got = Array.isArray(expression) ? `the result of ${show(expression[0])}` : show(expression)
    return refuse(
      place(),
      kind === CONDITION
        ? `expected a condition, but ${got} is a number; compare it, as with "ge"`
        : `expected a whole number, but ${got} may have a fraction`,
    )
  }

  private variable(name: unknown, place: Place): number {
    const { domains } = this
    const x = domains.variableIndex(name as string) ?? refuse(place(), domains.unknownVariable(name))
    this.variables.add(x)
    return x
  }

  private kindOfVariable(variable: Variable, place: Place): Kind {
    if (isRange(variable)) {
      const { from, to, step = 1 } = variable
      return !Number.isInteger(step) ? NUMBER : from >= 0 && to <= 1 ? CONDITION : WHOLE
    }
    const { name, values } = variable
    const word = values.find((value) => typeof value === 'string')
    if (word === undefined) return widest(values.map((value) => kindOfNumber(Number(value))))
    return refuse(
      place(),
      `${show(name)} has the value ${show(word)}, which is no number; use "is" or "position"`,
    )
  }

  private kindOf(given: unknown, place: Place): Kind {
    if (Number.isFinite(given)) return kindOfNumber(given as number)
    const expression = given as Expression
    const known = this.known.get(expression)
    if (this.depth + (known?.height ?? 0) > DEEPEST) {
      const whole = place().replace(/(\[\d+\])+$/, '')
      refuse(
        whole,
        `it is nested over ${DEEPEST} deep; give "add", "and" and the like all their operands at once`,
      )
    }
    const around = this.height
    this.height = 0
    this.depth++
    const kind = known?.kind ?? this.kindOfUnknown(given, place)
    const height = known?.height ?? this.height + 1
    this.depth--
    this.height = Math.max(around, height)
    if (!known) this.known.set(expression, { kind, height })
    return kind
  }

  private kindOfUnknown(given: unknown, place: Place): Kind {
    if (typeof given === 'string')
      return this.kindOfVariable(this.domains.variables[this.variable(given, place)], place)
    if (!Array.isArray(given)) {
      if (typeof given === 'object' && given !== null && 'name' in given) this.variable(given, place)
      return refuse(
        place(),
        `expected a finite number, a variable's name or [operator, …], got ${show(given)}`,
      )
    }
    const [operator] = given as [Operator]
    if (!OPERATORS.includes(operator)) {
      const hint = suggestion(String(operator), OPERATORS) || `; the operators are ${OPERATORS.join(', ')}`
      refuse(`${place()}[0]`, `expected an operator, got ${show(operator)}${hint}`)
    }
    const [arity, count] = [ARITIES[operator], given.length - 1]
    const least = arity ?? (operator === 'is' ? 2 : 1)
    if (count < least || count > (arity ?? Infinity)) {
      const expected = `${least}${arity ? '' : ' or more'} ${arity === 1 ? 'operand' : 'operands'}`
      refuse(place(), `${show(operator)} takes ${expected}, got ${count}`)
    }
    return this.kindOfOperation(operator, given, place)
  }

  private kindOfOperation(operator: Operator, operation: readonly unknown[], place: Place): Kind {
    const at = (position: number) => () => `${place()}[${position}]`
    const operand = (position: number, kind: Kind) => this.expect(kind, operation[position], at(position))
    const all = (kind: Kind) => widest(Array.from(operation.slice(1), (_, i) => operand(i + 1, kind)))
    if ((CONNECTIVES as readonly string[]).includes(operator)) return all(CONDITION)
    switch (operator) {
      case 'mul':
      case 'min':
      case 'max':
        return all(NUMBER)
      case 'add':
      case 'sub':
      case 'neg':
      case 'abs':
        return Math.max(WHOLE, all(NUMBER))
      case 'div':
      case 'mod':
        return Math.max(WHOLE, all(WHOLE))
      case 'if':
        return widest([operand(1, CONDITION), operand(2, NUMBER), operand(3, NUMBER)])
      case 'position': {
        const variable = this.domains.variables[this.variable(operation[1], at(1))]
        if (isRange(variable) && variable.from === -Infinity)
          refuse(at(1)(), `${show(variable.name)} has no first value to count from`)
        return WHOLE
      }
      case 'is':
        this.checkValues(this.variable(operation[1], at(1)), operation, at)
        return CONDITION
      case 'element': {
        operand(1, WHOLE)
        const items = operation[2]
        if (!Array.isArray(items) || items.length === 0)
          refuse(at(2)(), `expected an array of one or more items, got ${show(items)}`)
        return widest(Array.from(items, (item, i) => this.kindOf(item, () => `${at(2)()}[${i}]`)))
      }
      default:
        all(NUMBER)
        return CONDITION
    }
  }

  private checkValues(x: number, operation: readonly unknown[], at: (position: number) => Place): void {
    for (let i = 2; i < operation.length; i++)
      if (this.domains.valueIndex(x, operation[i] as DomainValue) < 0)
        refuse(at(i)(), this.domains.unknownValue(x, operation[i]))
  }
}
