"""The catalogue of rules, which the checks, `videodac rules` and the docs all read."""

from videodac.rules import capture, dac, i2c, lm1267, video
from videodac.rules.rule import Rule

RULES: dict[str, Rule] = {
    rule.name: rule for group in (dac, video, i2c, lm1267, capture) for rule in group.RULES
}

__all__ = ["RULES", "Rule"]
