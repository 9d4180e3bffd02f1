import { extname } from 'node:path';

export const REPORT_FORMATS = ['text', 'markdown', 'latex', 'csv', 'json', 'html'] as const;

export type ReportFormat = (typeof REPORT_FORMATS)[number];

const FORMAT_OF_ENDING: Readonly<Record<string, ReportFormat>> = {
  '.md': 'markdown',
  '.tex': 'latex',
  '.csv': 'csv',
  '.json': 'json',
  '.html': 'html',
  '.htm': 'html',
};

/** The format that the ending of a file asks for, and else text. */
export function formatOfFile(out: string | undefined): ReportFormat {
  return FORMAT_OF_ENDING[extname(out ?? '').toLowerCase()] ?? 'text';
}
