"""The objectives of a Pareto front."""
from __future__ import annotations

import dataclasses
from typing import Any, Sequence

import numpy as np


@dataclasses.dataclass
class Goals:
    names: Sequence[str] | None
    maximize: Any

    def __post_init__(self) -> None:
        if np.asarray(self.maximize).dtype != bool or np.ndim(self.maximize) > 1:
            raise TypeError(f"maximize must be True or False for each objective, not {self.maximize!r:.60}")

    def fields(self, count: int) -> list[tuple[str, object]]:
        """For a function that returns so many values."""
        names = [f"f{i}" for i in range(count)] if self.names is None else [str(name) for name in self.names]
        if isinstance(self.names, str) or len(names) != count or len(set(names)) < count:
            raise ValueError(f"the function returns {count} values, so objectives must be {count} different names")
        if np.ndim(self.maximize) and np.size(self.maximize) != count:
            raise ValueError(f"the function returns {count} values, but maximize has {np.size(self.maximize)}")
        return [("objective", ("+" if upward else "-") + name)
                for name, upward in zip(names, np.broadcast_to(self.maximize, count))]
