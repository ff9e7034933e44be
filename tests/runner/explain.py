"""Counts the sites that `eqs deforest --explain` reports."""
import re
from collections import Counter
from dataclasses import dataclass, field

NOTE = re.compile(r"^\S+:\d+:\d+: note: (?:fused:|not fused: ([^:\n]*))", re.MULTILINE)


@dataclass
class Sites:
    fused: int = 0
    reasons: Counter[str] = field(default_factory=Counter)

    def add(self, explanation: str) -> None:
        for note in NOTE.finditer(explanation):
            if note[1] is None:
                self.fused += 1
            else:
                self.reasons[note[1]] += 1

    def report(self, most: int = 12) -> str:
        left = self.reasons.total()
        lines = [f"{self.fused + left} sites: {self.fused} fused, {left} left alone"]
        lines += [f"{count:8}  {reason}" for reason, count in self.reasons.most_common(most)]
        return "\n".join(lines)
