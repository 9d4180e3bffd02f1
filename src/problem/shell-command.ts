/** Quotes a text, where it needs it, so that a POSIX shell reads it as one word. */
export function shellWord(text: string): string {
  return /^[\w+,./:@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A command as the user can paste it into this system's shell. */
export function shellCommand(...words: readonly (string | number)[]): string {
  const quote = process.platform === 'win32' ? windowsWord : shellWord;
  return words.map((word) => quote(String(word))).join(' ');
}

/** Every command of ours that we print goes through this. */
export function thieflabCommand(...words: readonly (string | number)[]): string {
  return shellCommand('thieflab', ...words);
}

/** cmd.exe knows double quotes only, and PowerShell takes them too. */
function windowsWord(text: string): string {
  return /^[\w+./:\\-]+$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}
