/** `units / 10^places`, with any number of digits. */
export interface BigDecimal {
  readonly units: bigint
  readonly places: number
}

/** The decimal that a finite number is written as. */
export function toBig(x: number): BigDecimal {
  if (Number.isSafeInteger(x)) return { units: BigInt(x), places: 0 }
  const [mantissa, exponent = '0'] = String(x).split('e')
  const [whole, fraction = ''] = mantissa.split('.')
  const places = fraction.length - Number(exponent)
  return {
    units: BigInt(whole + fraction) * 10n ** BigInt(Math.max(0, -places)),
    places: Math.max(0, places),
  }
}

/** The nearest number. */
export const fromBig = ({ units, places }: BigDecimal): number => Number(`${units}e-${places}`)

const mostPlaces = (decimals: readonly BigDecimal[]): number =>
  decimals.reduce((most, { places }) => Math.max(most, places), 0)

/** Whole numbers in the same proportions. */
export function commonUnits(decimals: readonly BigDecimal[]): bigint[] {
  const most = mostPlaces(decimals)
  return decimals.map(({ units, places }) => (places === most ? units : units * 10n ** BigInt(most - places)))
}

export const bigSum = (decimals: readonly BigDecimal[]): BigDecimal => ({
  units: commonUnits(decimals).reduce((total, units) => total + units, 0n),
  places: mostPlaces(decimals),
})

export const bigProduct = (a: BigDecimal, b: BigDecimal): BigDecimal => ({
  units: a.units * b.units,
  places: a.places + b.places,
})

export const bigDifference = (a: number, b: number): BigDecimal => bigSum([toBig(a), toBig(-b)])
