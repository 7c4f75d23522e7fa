"""The benchmark's two tables, in Markdown."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass, field

from benchmark.meter import Cost


def spread(figures: Sequence[float], digits: int = 2) -> str:
    """The median, then the least and the greatest."""
    median, least, most = statistics.median(figures), min(figures), max(figures)
    return f"{median:.{digits}f} ({least:.{digits}f} to {most:.{digits}f})"


def ratios(above: Sequence[float], below: Sequence[float]) -> list[float]:
    """Of every pair of windows, so that the spread runs from the worst case to the best."""
    return [a / b for a in above for b in below]


@dataclass
class Report:
    judges: bool
    costs: dict[str, Cost] = field(default_factory=dict)
    targets: list[str] = field(default_factory=list)

    def cost(self, program: str, cost: Cost) -> Cost:
        self.costs[program] = cost
        print(self._cost_row(program), flush=True)
        return cost

    def target(self, measure: str, target: str, figure: str, *, met: bool) -> None:
        verdict = ("yes" if met else "**no**") if self.judges else "not judged"
        self.targets.append(f"| {measure} | {target} | {figure} | {verdict} |")
        print(self.targets[-1], flush=True)

    def __str__(self) -> str:
        return "\n".join(
            [
                "| Program | µs of CPU a value | Cores | Of that, JIT | Requests a sample |",
                "|---|---|---|---|---|",
                *map(self._cost_row, self.costs),
                "",
                "| Measure | Target | Result | Met |",
                "|---|---|---|---|",
                *self.targets,
            ]
        )

    def _cost_row(self, program: str) -> str:
        cost = self.costs[program]
        cores = statistics.median(cost.cores)
        cpu = f"{spread(cost.micros_per_value)} | {cores:.3f} | {cost.compiler_share:.0%}"
        return f"| {program} | {cpu} | {cost.requests_per_sample:.1f} |"
