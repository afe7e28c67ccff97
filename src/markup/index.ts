export type { MarkupOptions, TextStyleSheet } from './html-reader';
export { readHtml, readMarkdown } from './read-markup';
export { writeHtml } from './write-html';
