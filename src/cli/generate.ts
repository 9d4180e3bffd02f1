import { KNAPSACK_KINDS, type KnapsackKind } from '../formats/generation/suite-items.js';
import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag, numberFlag, textFlag } from './parsing/flags.js';
import { warn } from './printing/exit.js';

const KINDS = Object.keys(KNAPSACK_KINDS) as KnapsackKind[];

export const generateCommand: Command = defineCommand({
  command: 'generate',
  describe: "Make an instance by the benchmark suite's recipe",
  builder: (parser) =>
    parser
      .option(...textFlag('tsplib', 'Take the cities of this TSPLIB file'))
      .option(...numberFlag('cities', 'Or draw this many random cities', { integer: true, min: 2 }))
      .option(...numberFlag('items-per-city', 'Items in every city but the first', { integer: true, min: 1 }))
      .option(...choiceFlag('knapsack', 'How profits and weights are drawn', KINDS))
      .option(
        ...numberFlag('capacity-category', 'The capacity in elevenths of the total weight, 1 to 10', {
          integer: true,
          min: 1,
          max: 10,
        }),
      )
      .option(
        ...numberFlag(
          'renting-ratio',
          'Rent per unit of time (default: where a full knapsack about breaks even)',
          { min: 0 },
        ),
      )
      .option(
        ...numberFlag('seed', "The seed (default: 0, which draws the suite's own items)", {
          integer: true,
          min: 0,
        }),
      )
      .option(...textFlag('out', 'Write to this file, not to standard output'))
      .demandOption(['items-per-city', 'knapsack', 'capacity-category']),
  handler: async ({ tsplib, cities, itemsPerCity, knapsack, capacityCategory, rentingRatio, seed, out }) => {
    const { generateWithFile } = await import('../formats/generation/generator.js');
    const { generatedWarnings } = await import('../experiment/instances/open.js');
    const { checkOutput } = await import('../formats/output-file.js');
    const { emit } = await import('./printing/output.js');
    checkOutput(out, [tsplib]);
    const recipe = { tsplib, cities, itemsPerCity, knapsack, capacityCategory, rentingRatio, seed };
    const { instance, text } = generateWithFile(recipe);
    for (const warning of generatedWarnings(instance, out)) warn(warning);
    emit(text, out);
  },
});
