"""Strings, paths and matrices, which need no quantum library."""

import os
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pytest
import rustworkx
import scipy.sparse
from qiskit.quantum_info import Clifford, Pauli, StabilizerState, random_clifford

import cliffordcnf
from cliffordcnf._program import locate

HAMMING = np.array([[(column >> bit) & 1 for column in range(1, 8)] for bit in range(3)])


def test_rows_give_text_with_status_and_bounds() -> None:
    result = cliffordcnf.synthesize(["XXX", "ZZI", "IZZ"], metric=["two-qubit", "gates"], coupling=[(0, 2), (2, 1)])
    assert (result.status, result.value, result.lower_bound) == ("optimal", 2, 2)
    assert result.bounds == {"two-qubit": (2, 2), "gates": (3, 3)}
    assert result.circuit.startswith("OPENQASM 2.0;")
    assert all(2 in gate.wires for gate in result.gates if gate.name == "cx")
    assert cliffordcnf.verify("XXX\nZZI\nIZZ", result.circuit)


def test_alternatives_are_results_of_their_own_in_the_library_of_the_input() -> None:
    rows = ["XXXX", "ZZII", "IZZI", "IIZZ"]
    state = StabilizerState.from_stabilizer_list(rows)
    found = cliffordcnf.synthesize(state, solutions=3).alternatives
    assert [each.value for each in found] == [3, 3, 3]
    assert len({each.text for each in found}) == 3
    assert all(StabilizerState(each.circuit).equiv(state) for each in found)
    assert cliffordcnf.synthesize(rows).alternatives == []


def test_the_alternatives_of_a_trade_have_its_costs() -> None:
    result = cliffordcnf.synthesize(
        "SWAP 0 1 1 2", gates="h,s,cx,swap", weights="cx=1,swap=100", metric=["two-qubit", "weighted"], pareto=True
    )
    assert [each.value for each in result.alternatives] == [2, 4, 6]


def test_a_relative_path_is_read_from_the_present_folder_and_keeps_its_language(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    cliffordcnf.synthesize("H 0")
    monkeypatch.chdir(tmp_path)
    Path("in.stim").write_text("CX 0 1 0 1 1 0")
    assert cliffordcnf.synthesize("in.stim").circuit.strip() == "CX 1 0"
    assert "cx q[1],q[0];" in cliffordcnf.synthesize(Path("in.stim"), output="out.qasm").circuit
    assert Path("out.qasm").exists()


@pytest.mark.parametrize("form", [np.asarray, np.float64, scipy.sparse.csr_array, np.ndarray.tolist])
def test_a_tableau_may_be_any_kind_of_matrix(form: object) -> None:
    target = random_clifford(3, seed=1)
    assert callable(form)
    assert Clifford(cliffordcnf.synthesize(form(target.tableau)).to_qiskit()) == target


@pytest.mark.parametrize(
    "form",
    [
        nx.Graph,
        np.array,
        set,
        lambda edges: nx.Graph(edges).edges,
        lambda edges: nx.adjacency_matrix(nx.Graph(edges), range(3)),
        lambda edges: rustworkx.PyGraph.from_adjacency_matrix(nx.to_numpy_array(nx.Graph(edges), range(3))),
    ],
)
def test_a_graph_may_come_in_any_form(form: object) -> None:
    assert callable(form)
    gates = cliffordcnf.synthesize("CX 0 1\nI 2", coupling=form([(0, 2), (2, 1)])).gates
    assert len(gates) >= 4 and all(2 in gate.wires for gate in gates if gate.name == "cx")


def test_a_failed_solver_warns_and_leaves_the_best_circuit() -> None:
    with pytest.warns(RuntimeWarning, match="no-such-solver"):
        assert cliffordcnf.synthesize("SWAP 0 1 1 2", solver="no-such-solver {}").value == 6


def test_an_option_that_names_a_file_takes_an_object() -> None:
    assert cliffordcnf.synthesize(["XX", "ZZ"], from_=["XI", "IZ"], metric="gates").gates == [("cx", (0, 1))]


def test_no_circuit_is_a_result_and_no_error() -> None:
    result = cliffordcnf.synthesize("SWAP 0 1", max_two_qubit=2)
    assert (result.status, result.circuit, result.value) == ("infeasible", None, None)
    assert result.reason and result._repr_html_() is None
    with pytest.raises(ValueError, match="infeasible"):
        result.to_qiskit()


@pytest.mark.parametrize(
    ("target", "options", "message"),
    [
        (["XI", "ZI"], {}, "^<target>:.*commut"),
        ("absent.qasm", {}, "absent.qasm: no such file"),
        ("-", {}, "<target>"),
        ("H 0", {"from_": "-"}, "<from>"),
        ("H 0", {"coupling": "-"}, "no such file"),
        ("H 0", {"metric": "size"}, "^metric cannot be 'size'"),
        ("H 0", {"time_limit": -1}, "^time_limit cannot be"),
        ("H 0", {"permute": "no"}, "True or False"),
        ("ZZI\nIZZ", {"match": "state"}, "match='code'"),
        (np.array([[1, 0], [0, 0.5]]), {}, "<target>"),
        (np.eye(2, dtype=complex), {}, "complex matrix"),
        ([], {}, "<target>"),
        (None, {"hx": HAMMING}, "^hx and hz go together.*as_='checks'"),
    ],
)
def test_bad_input_raises_our_message(target: object, options: dict[str, object], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        cliffordcnf.synthesize(target, **options)  # type: ignore[arg-type]


def test_an_unknown_keyword_or_type_is_a_type_error() -> None:
    with pytest.raises(TypeError, match="did you mean 'threads'"):
        cliffordcnf.synthesize("H 0", thread=1)
    with pytest.raises(TypeError, match="no circuit"):
        cliffordcnf.synthesize(3)


def test_a_difference_is_false_and_named() -> None:
    verification = cliffordcnf.verify("S 0", "S_DAG 0")
    assert not verification and "X0" in str(verification.reason)
    assert cliffordcnf.verify("CX 0 1 1 0", "CX 1 0", permute=True).permutation == [1, 0]


def test_a_formula_is_decoded_from_what_a_solver_prints() -> None:
    solver = Path(os.environ.get("CLIFFORDCNF_NATIVE") or Path(locate()).parent, "cadical")

    def solved(bound: int) -> cliffordcnf.Result:
        formula = cliffordcnf.encode("SWAP 0 1", bound=bound)
        return formula.decode(subprocess.run(solver, input=formula.text, text=True, capture_output=True).stdout)

    assert solved(2).status == "infeasible"
    assert cliffordcnf.verify("SWAP 0 1", solved(3).circuit)


def test_a_result_draws_itself() -> None:
    result = cliffordcnf.synthesize("CX 0 1")
    assert "<svg" in str(result._repr_html_()) and "quantikz" in result.draw("quantikz")


def test_no_other_library_is_imported() -> None:
    script = "import sys, cliffordcnf; cliffordcnf.synthesize('H 0').circuit; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], check=True, text=True, capture_output=True).stdout.split()
    assert "cliffordcnf" in loaded and not {"numpy", "scipy", "qiskit", "cirq", "stim"} & set(loaded)


def test_check_matrices_take_the_place_of_the_target() -> None:
    checks: dict[str, Any] = {"hx": np.ones((1, 4), dtype=bool), "hz": scipy.sparse.csr_array([[1, 1, 1, 1]])}
    result = cliffordcnf.synthesize(**checks)
    assert result.inputs is not None and len(result.inputs) == 2
    assert cliffordcnf.verify(None, result.circuit, **checks)


@pytest.mark.parametrize(("state", "letter", "sign"), [("0", "Z", 1), ("1", "Z", -1), ("+", "X", 1), ("-", "X", -1)])
def test_each_logical_state_can_be_named(state: str, letter: str, sign: int) -> None:
    result = cliffordcnf.synthesize({"Hx": HAMMING, "Hz": scipy.sparse.csr_array(HAMMING)}, prepare=state)
    assert StabilizerState(result.to_qiskit()).expectation_value(Pauli(letter * 7)) == sign


def test_a_matrix_may_have_no_rows() -> None:
    result = cliffordcnf.synthesize(hx=np.zeros((0, 3)), hz=[[1, 1, 0], [0, 1, 1]])
    assert result.value == 2 and result.inputs is not None and len(result.inputs) == 1


def test_a_graph_state_keeps_a_node_with_no_edge() -> None:
    graph = nx.Graph([("c", "a")])
    graph.add_node("b")
    assert cliffordcnf.verify(["XIZ", "IXI", "ZIX"], cliffordcnf.synthesize(graph, as_="graph").circuit)


def test_a_directed_graph_keeps_its_directions() -> None:
    gates = cliffordcnf.synthesize("CX 0 1", coupling=nx.DiGraph([(1, 0)])).gates
    assert [gate.wires for gate in gates if gate.name == "cx"] == [(1, 0)]


def test_the_text_follows_the_options_for_a_file_whatever_the_input() -> None:
    result = cliffordcnf.synthesize(StabilizerState(Clifford.from_label("H")), format="stim", resets=True)
    assert result.text.split() == ["R", "0", "H", "0"] and result.circuit.count_ops() == {"h": 1}


def test_a_result_can_be_sent_to_another_process() -> None:
    target = random_clifford(3, seed=0)
    for given in (target, target.to_circuit()):
        assert Clifford(pickle.loads(pickle.dumps(cliffordcnf.synthesize(given))).circuit) == target


def test_a_list_of_edges_has_no_line_of_counts() -> None:
    assert cliffordcnf.synthesize("CX 2 3", coupling=[(3, 2), (2, 1), (1, 0)]).value == 1
