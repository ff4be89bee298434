"""`pass_manager` is the whole pipeline. Qiskit's transpiler finds its parts here by the name "cliffordcnf"."""

from ._optimization import CliffordOptimization
from ._pipeline import InitStage, OptimizationStage, pass_manager
from ._synthesis import CliffordSynthesis, LinearFunctionSynthesis, PauliEvolutionSynthesis, PermutationSynthesis

__all__ = [
    "CliffordOptimization",
    "CliffordSynthesis",
    "InitStage",
    "LinearFunctionSynthesis",
    "OptimizationStage",
    "PauliEvolutionSynthesis",
    "PermutationSynthesis",
    "pass_manager",
]
