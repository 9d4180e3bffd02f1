// npm run docs: rewrites docs/parameters.md from the algorithms' declarations. A test checks that it is current.
import { writeFileSync } from 'node:fs';
import { parametersPage } from './parameters-page.js';

writeFileSync(new URL('../../docs/parameters.md', import.meta.url), parametersPage());
