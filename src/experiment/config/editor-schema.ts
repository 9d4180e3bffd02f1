import type { Parameter } from '../../algorithms/parameters.js';
import { algorithms } from '../../algorithms/registry.js';
import { ALGORITHM_ENTRY, CONFIG } from './config.js';
import { list } from './schema.js';

/** The schema that ships for editors: the shape of a config, and the algorithms' names and parameters too. */
export function editorSchema(): object {
  const names = [...new Set(algorithms.map(({ name }) => name))];
  const entry = {
    ...ALGORITHM_ENTRY,
    allOf: [
      { properties: { algorithm: { enum: names } } },
      { oneOf: ['algorithm', 'module', 'command'].map((key) => ({ required: [key] })) },
      ...names.map(parametersOf),
    ],
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'A thieflab experiment',
    allowComments: true,
    allowTrailingCommas: true,
    ...CONFIG,
    properties: { ...(CONFIG.properties as object), algorithms: list({ anyOf: [{ enum: names }, entry] }) },
    anyOf: [{ required: ['timeLimitSeconds'] }, { required: ['maxEvaluations'] }],
  };
}

/** A name may stand for an algorithm of each problem, and then has the parameters of them all. */
function parametersOf(name: string): object {
  const declared = algorithms
    .filter((algorithm) => algorithm.name === name)
    .flatMap(({ parameters }) => Object.entries(parameters));
  const each = (schema: (values: object) => object): object => {
    const properties = declared.map(([key, { meaning }]) => {
      const anyOf = declared.filter(([other]) => other === key).map(([, parameter]) => valuesOf(parameter));
      return [key, { description: meaning, ...schema({ anyOf }) }];
    });
    return { properties: Object.fromEntries(properties), additionalProperties: false };
  };
  return {
    if: { properties: { algorithm: { const: name } }, required: ['algorithm'] },
    // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
    then: { properties: { params: each((values) => values), sweep: each((items) => ({ items })) } },
  };
}

function valuesOf(parameter: Parameter): object {
  switch (parameter.type) {
    case 'choice':
      return { enum: parameter.choices, default: parameter.default };
    case 'boolean':
      return { type: 'boolean', default: parameter.default };
    case 'text':
      return { type: 'string', default: parameter.default };
    default:
      return {
        type: parameter.default === null ? [parameter.type, 'null'] : parameter.type,
        default: parameter.default,
        minimum: parameter.min,
        maximum: parameter.max,
        exclusiveMinimum: parameter.above,
      };
  }
}
