"""Loaded by cocotb after the regression's modules: runs them once for each number in +mutants=.

Starting Python takes several times as long as killing a mutant. So the simulator starts once, and
forks here, before its time begins. Each child goes on to run the tests, and the parent keeps the results.
"""

import atexit
import os
import resource
from pathlib import Path

import cocotb

from flows.mutation.mutants import CHOICE_FILE

CPU_LIMIT_S = 120  # for one mutant; the slowest regression takes a tenth of it


def _fork_for_each_mutant() -> None:
    for number in map(int, str(cocotb.plusargs["mutants"]).split(",")):
        Path(CHOICE_FILE).write_text(f"{number:x}\n")
        if not (child := os.fork()):
            resource.setrlimit(resource.RLIMIT_CPU, (CPU_LIMIT_S, CPU_LIMIT_S))
            atexit.register(
                os._exit, 0
            )  # or Verilator would wait for its threads, which a fork leaves behind
            return
        os.waitpid(child, 0)
        if (results := Path("results.xml")).exists():
            results.rename(f"results-{number}.xml")
    os._exit(0)


_fork_for_each_mutant()
