// The TTP with uncertain weights: the knapsack must hold the items with a given probability.
import { evaluate } from 'thieflab';

export default {
  name: 'chance',
  words: { title: 'the TTP with a chance constraint on the weight' },
  parameters: {
    spread: {
      type: 'number',
      min: 0,
      default: 0.2,
      meaning: "A weight's standard deviation, as a share of its mean",
    },
    confidence: {
      type: 'number',
      min: 0,
      max: 0.9999,
      default: 0.95,
      meaning: 'The least probability of fitting',
    },
  },
  score({ instance, solution, params }) {
    const { objective, weight } = evaluate(instance, solution);
    let variance = 0;
    for (let item = 0; item < instance.items.count; item++)
      if (solution.picked[item]) variance += (params.spread * instance.items.weight[item]) ** 2;
    // By Cantelli's inequality this margin suffices for independent weights of any distribution.
    const margin = Math.sqrt((variance * params.confidence) / (1 - params.confidence));
    const violation = weight + margin - instance.capacity;
    if (violation > 0) return { reason: 'the items are not likely enough to fit', violation };
    return { objective, parts: { margin } };
  },
};
