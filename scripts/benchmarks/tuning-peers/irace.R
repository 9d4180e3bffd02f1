# irace with its default options. tuners.ts describes the arguments and the lines that are exchanged.
suppressMessages(library(irace))
args <- commandArgs(trailingOnly = TRUE)
declared <- strsplit(args[-(1:3)], "|", fixed = TRUE)
parameters <- readParameters(digits = 5, text = vapply(declared, function(field) {
  condition <- if (field[5] == "always") "" else sub("(.*)=(.*)", '| \\1 == "\\2"', field[5])
  sprintf('%s "" %s (%s) %s', field[1], field[2], field[3], condition)
}, ""))

defaults <- setNames(lapply(declared, function(field) type.convert(field[4], as.is = TRUE)), sapply(declared, `[`, 1))
for (field in declared) {
  condition <- strsplit(field[5], "=")[[1]]
  if (length(condition) == 2 && defaults[[condition[1]]] != condition[2]) defaults[[field[1]]] <- NA
}

words <- function(configuration) {
  values <- unlist(lapply(configuration[names(defaults)], as.character))
  paste(paste0(names(values), "=", values)[!is.na(values)], collapse = " ")
}
answers <- file("stdin", open = "r")
run <- function(experiment, scenario) {
  cat("\nRUN", experiment$instance, format(experiment$seed, scientific = FALSE), words(experiment$configuration), "\n")
  flush(stdout())
  list(cost = as.numeric(readLines(answers, n = 1)))
}

best <- irace(scenario = list(
  parameters = parameters, targetRunner = run, instances = seq_len(as.integer(args[3])) - 1L,
  maxExperiments = as.integer(args[1]), seed = as.integer(args[2]),
  initConfigurations = as.data.frame(defaults), logFile = ""
))
cat("\nBEST", words(best[1, ]), "\n")
