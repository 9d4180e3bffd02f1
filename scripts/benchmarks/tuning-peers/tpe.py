"""Optuna's TPE with its default options. A trial is one run on each instance, with the trial's own seed.

tuners.ts describes the arguments and the lines that are exchanged.
"""
import sys

import optuna

runs, repeat, instances = map(int, sys.argv[1:4])
declared = [argument.split("|") for argument in sys.argv[4:]]
READERS = {"c": str, "i": int, "r": float}


def words(params):
    return " ".join(f"{name}={value}" for name, value in params.items())


def mean_gap(trial):
    for name, kind, domain, _, condition in declared:
        if condition != "always" and condition not in words(trial.params).split():
            continue
        values = [READERS[kind[0]](text) for text in domain.split(",")]
        if kind == "c":
            trial.suggest_categorical(name, values)
        else:
            suggest = trial.suggest_int if kind[0] == "i" else trial.suggest_float
            suggest(name, *values, log=kind.endswith("log"))
    total = 0
    for instance in range(instances):
        print("RUN", instance, 10_000 * repeat + trial.number, words(trial.params), flush=True)
        total += float(input())
    return total / instances


optuna.logging.set_verbosity(optuna.logging.ERROR)
study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=repeat))
study.enqueue_trial({name: READERS[kind[0]](default) for name, kind, _, default, _ in declared})
study.optimize(mean_gap, n_trials=runs // instances)
print("BEST", words(study.best_params), flush=True)
