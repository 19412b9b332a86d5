export { type SearchOptions, text, type TextIndex } from './text.ts';
