"""Proves, with ABC, that a mutant's outputs equal the original's on every clock, for any inputs."""

import re
from pathlib import Path

from flows.mutation.mutants import ORIGINAL, RESTORE_START, Mutant
from flows.yosys import run_abc, run_yosys

PROOF_LIMIT_S = 10


def is_equivalent(mutant: Mutant, folder: Path) -> bool:
    """False too when the proof does not end in time."""
    both_edges = "CLK_POLARITY 1'0" in (folder / ORIGINAL).read_text()
    miter = f"miter-{mutant.number}"
    run_yosys(
        folder / "equivalence" / f"{miter}.ys",
        [
            f"read_rtlil ../{ORIGINAL}; rename -top original; design -stash before",
            f"read_rtlil ../{ORIGINAL}",
            mutant.command,
            RESTORE_START,
            "rename -top mutant; design -copy-from before original",
            "miter -equiv -flatten original mutant miter; hierarchy -top miter",
            "clk2fflogic" if both_edges else "",
            "opt_merge; techmap; dffunmap; aigmap; opt_clean",
            f"write_aiger -zinit {miter}.aig",
        ],
    )
    # ABC merges what induction shows to be equal. If flip-flops are left, PDR takes over; if none, SAT.
    merged = f"read {miter}.aig; strash; scorr; dc2; scorr"
    log = run_abc(folder / "equivalence", f"{merged}; print_stats")
    sequential = not re.search(r"lat = +0\b", log)
    prove = f"pdr -T {PROOF_LIMIT_S}" if sequential else "sat"
    log = run_abc(folder / "equivalence", f"{merged}; {prove}")
    (folder / "equivalence" / f"{miter}.abc.log").write_text(log)
    return ("Property proved" if sequential else "UNSATISFIABLE") in log
