import { readFileSync } from 'node:fs';

/** The fenced blocks of one language on a page of docs/, without those that have a title. */
export function docBlocks(page: string, language: string): string[] {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  return [...text.matchAll(/^```([^\n]*)\n(.*?)^```/gms)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);
}

/** The arguments of each `thieflab` command in a page's shell blocks. */
export function docCommands(page: string): string[][] {
  const lines = docBlocks(page, 'sh').flatMap((block) => block.split('\n'));
  return lines.filter((line) => line.startsWith('thieflab ')).map((line) => line.split(' ').slice(1));
}

/** The blocks of a page that have a title, as files by that name. */
export function docFiles(page: string): Record<string, string> {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  return Object.fromEntries(
    [...text.matchAll(/```\w+ title="(.+?)"\n(.*?)```/gs)].map((match) => match.slice(1)),
  );
}
