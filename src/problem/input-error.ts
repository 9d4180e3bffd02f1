/** A user's mistake. Its message names the file, the place and the cause, and is shown without a stack. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}
