// The last step of the build. The schema follows the algorithms' declarations, so it is never kept by hand.
import { writeFileSync } from 'node:fs';
import { editorSchema } from '../src/experiment/config/editor-schema.js';

writeFileSync(
  new URL('../config.schema.json', import.meta.url),
  `${JSON.stringify(editorSchema(), null, 2)}\n`,
);
