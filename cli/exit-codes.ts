export const FAILED_CHECK = 1
export const BAD_INPUT = 2
export const INTERNAL_FAULT = 3
