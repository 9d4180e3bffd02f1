# Writes the samples of the statistics tests with R's answers for them. From the project's root:
#   Rscript tests/statistics/expected.R > tests/statistics/expected.jsonl
# It needs R 4.6, the first whose rank tests are exact with ties and zeros.
stopifnot(getRversion() >= "4.6")
set.seed(1)
options(warn = -1)

json <- function(v) {
  text <- ifelse(is.na(v), "null", sprintf("%.15g", v))
  if (length(v) == 1 && !inherits(v, "AsIs")) text else paste0("[", paste(text, collapse = ","), "]")
}
emit <- function(.kind, ...) {
  fields <- list(...)
  cat('{"kind":"', .kind, '",', paste0('"', names(fields), '":', sapply(fields, json), collapse = ","), "}\n", sep = "")
}
# Sixteenths are exact in binary and in print, so both sides see the same ties.
draw <- function(n, shift, tied) if (tied) round(rnorm(n, shift, 1.5)) else round(rnorm(n, shift) * 1e5) / 16

for (tied in c(FALSE, TRUE)) for (shift in c(0, 1, -4)) {
  for (size in list(c(1, 1), c(1, 10), c(2, 3), c(3, 3), c(10, 10), c(7, 30), c(49, 49), c(49, 50), c(80, 60))) {
    x <- draw(size[1], shift, tied)
    y <- draw(size[2], 0, tied)
    test <- wilcox.test(x, y)
    emit("mann-whitney", x = I(x), y = I(y), p = test$p.value, a12 = mean(outer(x, y, ">") + outer(x, y, "==") / 2))
  }
  for (n in c(1, 2, 5, 6, 10, 49, 50, 90)) for (zeros in c(0, 2)) {
    d <- c(draw(n, shift, tied), rep(0, zeros))
    emit("signed-rank", x = I(d), p = wilcox.test(d)$p.value)
  }
  for (size in list(c(2, 2), c(3, 5), c(9, 4), c(40, 8))) {
    blocks <- sapply(seq_len(size[2]), function(j) draw(size[1], shift * j / 4, tied))
    test <- friedman.test(blocks)
    emit("friedman", x = c(t(blocks)), k = size[2], statistic = test$statistic, p = test$p.value,
         meanRanks = rowMeans(apply(blocks, 1, rank)))
  }
}

for (n in c(2, 3, 4, 5, 10, 31)) {
  x <- draw(n, -1, FALSE)
  interval <- t.test(x)$conf.int
  emit("summary", x = x, mean = mean(x), sd = sd(x), ciLow = interval[1], ciHigh = interval[2],
       min = min(x), q1 = quantile(x, 0.25), median = median(x), q3 = quantile(x, 0.75), max = max(x))
}

for (p in list(0.03, c(0.01, 0.04, 0.03, 0.005), c(0.02, NA, 0.02, 0.9, 0.6), round(runif(40)^4, 9))) {
  emit("holm", x = I(p), adjusted = I(p.adjust(p, "holm")))
}

# qtukey stops at four digits, so its root is refined.
for (k in c(2, 3, 5, 11, 45, 100)) for (alpha in c(0.1, 0.05, 0.01)) {
  q <- uniroot(function(q) ptukey(q, k, Inf) - (1 - alpha), c(1, 10), tol = 1e-12)$root
  emit("nemenyi", k = k, n = 9, alpha = alpha, difference = q / sqrt(2) * sqrt(k * (k + 1) / (6 * 9)))
}

# Solvers that often reach one optimum: heavy ties, whose distribution is far from symmetric.
for (k in 1:120) {
  x <- pmin(round(rnorm(sample(2:14, 1), 0, 2)), 0)
  y <- pmin(round(rnorm(sample(2:14, 1), k %% 3 - 1, 2)), 0)
  emit("mann-whitney", x = x, y = y, p = wilcox.test(x, y)$p.value, a12 = mean(outer(x, y, ">") + outer(x, y, "==") / 2))
}

for (size in list(c(2, 2), c(3, 12), c(10, 10), c(30, 7))) for (alpha in c(0.05, 0.01)) {
  x <- draw(size[1], 1, FALSE)
  y <- 3 * draw(size[2], 0, FALSE)
  emit("interval", x = x, y = y, alpha = alpha, one = c(t.test(x, conf.level = 1 - alpha)$conf.int),
       welch = c(t.test(x, y, conf.level = 1 - alpha)$conf.int))
}
