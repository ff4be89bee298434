"""Stim judges these. They are skipped where it is not installed."""

import pytest

import cliffordcnf

stim = pytest.importorskip("stim")


@pytest.mark.parametrize("name", sorted(name for name, gate in stim.gate_data().items() if gate.is_unitary))
def test_every_unitary_gate_keeps_its_tableau(name: str) -> None:
    circuit = stim.Circuit(f"{name} X0*Y1" if name.startswith("SPP") else f"{name} 1 0")
    for call in (cliffordcnf.synthesize, cliffordcnf.optimize):
        assert call(circuit).circuit.to_tableau() == circuit.to_tableau()


def test_a_tableau_a_simulator_and_strings_keep_their_qubit_order() -> None:
    circuit = stim.Circuit("H 0\nSQRT_Y 2\nCY 0 1 2 0\nS_DAG 1\nX 2")
    tableau, simulator = circuit.to_tableau(), stim.TableauSimulator()
    simulator.do(circuit)
    assert cliffordcnf.synthesize(tableau).circuit.to_tableau() == tableau
    for state in (simulator, tableau.to_stabilizers()):
        made = cliffordcnf.synthesize(state).circuit.to_tableau()
        assert made.to_stabilizers(canonicalize=True) == simulator.canonical_stabilizers()


def test_sparse_strings_are_as_wide_as_the_widest() -> None:
    strings = [stim.PauliString(text) for text in ("-Z0*Z1", "Z1*Z2", "X0*X1*X2")]
    simulator = stim.TableauSimulator()
    simulator.do(cliffordcnf.synthesize(strings).circuit)
    assert [simulator.peek_observable_expectation(string) for string in strings] == [1, 1, 1]
    result = cliffordcnf.synthesize(strings, match="diagonal")
    assert result.images == [(string * stim.PauliString(3)).after(result.circuit) for string in strings]


def test_noise_coordinates_and_tags_keep_every_digit_and_letter() -> None:
    body = stim.Circuit()
    body.append("PAULI_CHANNEL_1", [0], [1 / 3, 1e-17, 0.1 + 0.2], tag="a) (b] \\ #")
    body.append("M", [stim.target_inv(1)], 0.00123456789)
    body.append("DETECTOR", [stim.target_rec(-1)], [1234567.5, 2])
    body.append("X", [0, 0], tag="echo")
    circuit = stim.Circuit("QUBIT_COORDS(0.123456789, 1e30) 0")
    circuit.append(stim.CircuitRepeatBlock(3, body, tag="round]"))
    assert cliffordcnf.optimize(stim.Circuit("H 1 1") + circuit).circuit.flattened() == circuit.flattened()

    measured = stim.Circuit("H 0\nM(0.00123456789) 0")
    assert cliffordcnf.synthesize(measured).circuit == measured


def test_a_memory_experiment_keeps_its_error_model() -> None:
    circuit = stim.Circuit.generated(
        "surface_code:rotated_memory_z", distance=3, rounds=3, after_clifford_depolarization=0.00123456789
    )
    assert cliffordcnf.optimize(circuit, time_limit=1).circuit.detector_error_model() == circuit.detector_error_model()


def test_one_instruction_is_a_circuit_and_other_objects_are_refused() -> None:
    assert cliffordcnf.synthesize(stim.CircuitInstruction("CX", [1, 0])).circuit == stim.Circuit("CX 1 0")
    with pytest.raises(TypeError, match="Stim's DetectorErrorModel is no circuit"):
        cliffordcnf.synthesize(stim.DetectorErrorModel())


@pytest.mark.parametrize("gates", [None, "rz,sx,ecr", "rx,ry,dcx,cy", "sqrt_y,s,xcy,iswap"])
def test_any_result_converts_to_stim(gates: str | None) -> None:
    circuit = stim.Circuit("H 0\nSQRT_Y 2\nCY 0 1 2 0\nS_DAG 1\nISWAP 1 2\nX 2\nI 3")
    assert cliffordcnf.synthesize(str(circuit), gates=gates, effort=9).to_stim().to_tableau() == circuit.to_tableau()


def test_a_rotation_does_not_convert_to_stim() -> None:
    with pytest.raises(ValueError, match="not a Clifford gate"):
        cliffordcnf.synthesize("0.3 XZ", as_="rotations").to_stim()
