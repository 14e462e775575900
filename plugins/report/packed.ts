/** Whole numbers of `width` bits each, in base 64. */
export type Packed = readonly [width: number, text: string]

export function pack(given: Int32Array | Float64Array): Packed {
  const numbers = Int32Array.from(given)
  const width = 32 - Math.clz32(numbers.reduce((all, number) => all | number, 0))
  const bytes = new Uint8Array(Math.ceil((numbers.length * width) / 8))
  for (let i = 0, at = 0; i < numbers.length; i++) {
    for (let bit = 0; bit < width; bit++, at++) bytes[at >> 3] |= ((numbers[i] >> bit) & 1) << (at & 7)
  }
  return [width, btoa(bytes.reduce((text, byte) => text + String.fromCharCode(byte), ''))]
}

export function unpackAt([width, text]: Packed, index: number): number {
  // Four characters hold 24 bits, and three such groups hold any number wherever it starts.
  const group = Math.floor((index * width) / 24)
  const bytes = atob(text.slice(4 * group, 4 * group + 12))
  let number = 0
  for (let bit = 0, at = (index * width) % 24; bit < width; bit++, at++) {
    number |= ((bytes.charCodeAt(at >> 3) >> (at & 7)) & 1) << bit
  }
  return number
}
