"""Writes the docs' tables of rules and modes from the data that the commands answer from."""

import re
from itertools import groupby
from pathlib import Path

from cocotbext.videodac.cli.modes import modes_table
from videodac import RULES

DOCS_DIR = Path(__file__).resolve().parents[1] / "docs"
_GENERATED = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.S)
_GROUPS = {"dac": "The DAC", "video": "Video", "i2c": "I²C", "lm1267": "The LM1267"}


def _rules_tables() -> str:
    tables = []
    for title, rules in groupby(
        RULES.values(), lambda rule: _GROUPS.get(rule.name.split(".")[0], "The source")
    ):
        rows = (f"| `{rule.name}` | {rule.severity} | {rule.fires_when} | {rule.fix} |" for rule in rules)
        tables.append(
            "\n".join((f"## {title}\n", "| Rule | Is | Fires when | Fix |", "|---|---|---|---|", *rows))
        )
    return "\n\n".join(tables)


def up_to_date(page: str) -> str:
    tables = {"rules": _rules_tables, "modes": modes_table}
    return _GENERATED.sub(lambda match: f"{match[1]}{tables[match[2]]()}\n{match[3]}", page)


if __name__ == "__main__":
    for file in DOCS_DIR.glob("*.md"):
        if (new := up_to_date(old := file.read_text("utf-8"))) != old:
            file.write_text(new, "utf-8")
