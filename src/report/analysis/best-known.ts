export const BEST_KNOWN_SOURCE = 'as stated by LKSR, github.com/andrewni420/LKSR';

/** The best-known TTP objectives of the nine CEC 2014 instances, by `instanceHash`. */
export const BEST_KNOWN: ReadonlyMap<string, number> = new Map([
  // a280_n279_bounded-strongly-corr_01
  ['2153617b6943374fad85e60e15620ab89df1b1688acf9ef4ee5e9ef4c0cad9a7', 19585.23],
  // a280_n1395_uncorr-similar-weights_05
  ['14cb0f5506d9c04a04deb60a18dc07efdc4dfd73f26e008b1caaabf0ead93696', 116780.79],
  // a280_n2790_uncorr_10
  ['88289605a64918171627c788eed8343cb2580795e8160d5b0bc3025722b57065', 429257.39],
  // fnl4461_n4460_bounded-strongly-corr_01
  ['e84d504c54f9b2799a6ce03d128cdc9b6e86dea60adf2db9464fc6b87ea79ee2', 274268.39],
  // fnl4461_n22300_uncorr-similar-weights_05
  ['14bef6724738b2c9821224744dfce383fd4cf7f66203dd3193965c75636ad02c', 1687851.64],
  // fnl4461_n44600_uncorr_10
  ['cc249cb156e8f9a1bca1e0e99b507bec7ccd7726b214f7746808431ff3bd8fb4', 6592893.46],
  // pla33810_n33809_bounded-strongly-corr_01
  ['7dd7f97b760329d60e8f9e7f0e04a9f3877c3a93a400cbfb1b03945e05f9402e', 1958649.22],
  // pla33810_n169045_uncorr-similar-weights_05
  ['1224d79d1be787f75ed40152f6d71273321ed5b04374ced2ae21ce347c85d706', 16470681.86],
  // pla33810_n338090_uncorr_10
  ['be8cda97d47334d88bc738b10da8950f8eabfc2523b944295cb0bc6ca4b464e3', 59470415.75],
]);
