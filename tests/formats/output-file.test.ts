import { lstatSync, readdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeWhole } from '../../src/formats/output-file.js';
import { workspace } from '../support/cli.js';

test('a write that fails half way leaves the old file, and no other', () => {
  const lab = workspace({ out: 'old' });
  function* failing() {
    yield 'new';
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', syscall: 'write' });
  }
  expect(() => writeWhole(lab.path('out'), failing())).toThrow('the disk is full');
  expect(readdirSync(lab.dir)).toEqual(['out']);
  expect(lab.read('out')).toBe('old');
});

test('folders are made, and a link stays a link', () => {
  const lab = workspace();
  writeWhole(lab.path('a', 'b'), 'old');
  symlinkSync(lab.path('a', 'b'), lab.path('link'));
  writeWhole(lab.path('link'), 'new');
  expect(lab.read('a/b')).toBe('new');
  expect(lstatSync(lab.path('link')).isSymbolicLink()).toBe(true);
});
