// The types, in the order in which their values sort.
// NaN and the invalid Date rank as types of their own, so that no range of numbers or dates holds them.
export const MISSING = 0;
export const BOOLEAN = 1;
export const NAN = 2;
export const NUMBER = 3;
export const BIGINT = 4;
export const INVALID_DATE = 5;
export const DATE = 6;
export const STRING = 7;
export const BINARY = 8;
export const ARRAY = 9;
export const OTHER = 10;
