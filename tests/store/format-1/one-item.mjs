export default {
  needsTour: true,
  solve({ instance, tour, params, budget }) {
    budget.spend();
    if (params.item >= instance.items.count) throw 'no such item';
    return { tour, picked: Array.from(instance.items.profit, (_, item) => item === params.item) };
  },
};
