// Its runs were stored before this line was added, and then kept.
export default {
  parameters: { pack: { type: 'boolean', default: true } },
  solve: ({ params, seed }: { params: { pack: boolean }; seed: number }) => ({
    tour: [0, 1, 2, 3],
    picked: [false, params.pack, params.pack],
    metrics: { restarts: seed + 2 },
  }),
};
