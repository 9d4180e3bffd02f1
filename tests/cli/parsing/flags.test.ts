import { expect, test } from 'vitest';
import { defineCommand } from '../../../src/cli/parsing/command.js';
import { dispatch } from '../../../src/cli/parsing/dispatch.js';
import { repeatableFlag, textFlag } from '../../../src/cli/parsing/flags.js';

async function parsed(...args: string[]) {
  let flags = {};
  const command = defineCommand({
    command: 'try',
    builder: (parser) =>
      parser
        .option('any-switch', { type: 'boolean', alias: 's' })
        .option(...textFlag('label', ''))
        .option(...repeatableFlag('keep', '')),
    handler: (given) => {
      flags = given;
    },
  });
  await dispatch([command], ['try', ...args]);
  return flags;
}

test('any boolean flag reads yes and no, in each of its spellings, and refuses other words', async () => {
  for (const arg of ['--any-switch', '--any-switch=yes', '--anySwitch=1', '-s=ON', '--any-switch=True'])
    expect(await parsed(arg), arg).toMatchObject({ anySwitch: true });
  for (const arg of ['--no-any-switch', '--any-switch=no', '--anySwitch=0', '-s=off', '--any-switch=false'])
    expect(await parsed(arg), arg).toMatchObject({ anySwitch: false });
  for (const arg of ['--any-switch=', '--any-switch=2', '--any-switch=ja'])
    await expect(parsed(arg)).rejects.toThrow('--any-switch stands alone, or takes one of');
  await expect(parsed('--any-switch', 'no')).rejects.toThrow('Unknown');
  expect(await parsed('--label=yes')).toMatchObject({ label: 'yes' });
});

test('a repeatable flag keeps its values whole and in order', async () => {
  expect(await parsed('--keep', 'b,c', '--keep=a')).toMatchObject({ keep: ['b,c', 'a'] });
  expect(await parsed('--keep', '007')).toMatchObject({ keep: ['007'] });
  await expect(parsed('--keep', 'a', '--keep', '')).rejects.toThrow('--keep needs a value');
});
