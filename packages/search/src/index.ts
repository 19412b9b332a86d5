export type { SearchOptions } from './pattern.ts';
export { text, type TextIndex } from './text.ts';
