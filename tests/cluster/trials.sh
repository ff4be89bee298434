#!/usr/bin/env bash
# What several-hosts tries on the hosts of hosts.sh: the trials named as arguments, or all. The last line counts them.

program=$CLIFFORDCNF
by_ssh=(run-parallel --sshlogin "1/node1,1/node2,1/node3")
export PARALLEL_SSH="ssh -o ServerAliveInterval=2"

# Every solver and every walk is started through this, by the variables that users set. It notes "HOST CUBE". The job
# that the file hold-HOST counts up to stays in mid-job until its node is killed.
cat >"${work:?}/noted" <<'SCRIPT'
#!/usr/bin/env bash
work=${0%/*}
source "$work/origin.sh"
case $1 in
  solver) cube=$(readlink /proc/$$/fd/0 | sed -E 's|.*/\.([0-9]+).*|\1|') && set -- "$split_solver" "${@:2}" ;;
  walk) cube=$3 && set -- ${dotnet:-} "$split_program" "$@" ;;
  *) exec ${dotnet:-} "$split_program" "$@" ;;
esac
echo "$HOSTNAME $cube" >>"$work/starts"
if [[ $(grep -c "^$HOSTNAME " "$work/starts") == "$(cat "$work/hold-$HOSTNAME" 2>/dev/null)" ]]; then
  echo "$cube" >"$work/held"
  exec sleep 600
fi
# The job that is to be held must have started before another can end the search.
while [[ -f $work/held-first && ! -s $work/held ]]; do sleep 0.1; done
exec "$@"
SCRIPT
chmod +x "$work/noted"
export SOLVER="$work/noted solver -q" CLIFFORDCNF=$work/noted

# Usage: expect WHAT GOT WANTED
expect() { [[ $2 == "$3" ]] || { echo "$1: expected '$3', but got '$2'" >&2 && exit 1; }; }

# Usage: run RUNNER [OPTION...]   Prints the exit code.
run() { "$folder/$1" "${@:2}" >&2 && echo 0 || echo $?; }

# Usage: split BOUND OPTION...   The target, a cycle of four wires, takes nine CX.
split() {
  # The name holds what a shell, GNU parallel or Slurm might replace.
  folder="$work/it's {} \$a %j"
  rm -rf "$folder" "$work"/{starts,held,held-first,hold-*,jobs.log}
  "$program" split "$work/target.txt" --cubes 9 --bound "$@" -o "$folder"
  cat "$folder/origin.sh" - >"$work/origin.sh" <<<"[[ \$split_program != *.dll ]] || dotnet=dotnet"
}

started() { cut -d' ' -f2 "$work/starts" | sort -n | xargs; }
hosts_used() { cut -d' ' -f1 "$work/starts" | sort -u | xargs; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
nothing_is_held() { ! pgrep --full '^sleep 600$' >/dev/null; }
await_hold() { await "a job is under way on node2" test -s "$work/held"; }
only_the_held_cube_ran_twice() { expect "cubes started" "$(started)" "$(seq 9 | sort -n - "$work/held" | xargs)"; }

# Usage: finishes_the_rest RUNNER [OPTION...]   With node2 still dead, a second run starts each missing cube once.
finishes_the_rest() {
  local missing
  missing=$("$program" collect "$folder" --missing | xargs || true)
  expect "hosts of the first run" "$(hosts_used)" "node1 node2 node3"
  expect "the cube of the killed job is missing" "$(grep -cw "$(<"$work/held")" <<<"$missing")" 1
  rm "$work/starts"
  expect "exit code of the second run" "$(run "$@")" 1
  expect "cubes of the second run" "$(started)" "$missing"
  expect "drafts left" "$(find "$folder/results" -name '.*')" ""
}

loses_a_node_under_slurm() {
  echo 2 >"$work/hold-node2"
  expect "exit code of the submission" "$(TASKS=3 run run-slurm --no-requeue)" 3
  await_hold
  expect "exit code while the array runs" "$(run run-slurm)" 3
  expect "arrays in the queue" "$(squeue --noheader --format %F | sort -u | wc -l)" 1
  kill_node node2
  await "Slurm gives up the lost task" queue_is_empty
  finishes_the_rest run-slurm --wait
}

loses_a_node_under_ssh() {
  local runner=("${by_ssh[@]}" --joblog "$work/jobs.log" --resume) first
  echo 1 >"$work/hold-node2"
  run "${runner[@]}" --retries 1 >"$work/status" &
  first=$!
  await_hold
  kill_node node2
  wait "$first"
  expect "exit code of the first run" "$(<"$work/status")" 3
  finishes_the_rest "${runner[@]}"
  expect "jobs with a verdict in the log" "$(cut -f7 "$work/jobs.log" | grep -cx 0)" 9
}

# Usage: stops_at_a_model RUNNER [OPTION...]
stops_at_a_model() {
  split 12
  touch "$work/held-first"
  echo 1 >"$work/hold-node2"
  expect "exit code" "$(run "$@")" 0
  await "the job on node2 is stopped" nothing_is_held
}

trial_cubes_under_slurm() {
  split 6 --proofs
  loses_a_node_under_slurm
  "$program" collect "$folder" --certificate "$work/proof" || (($? == 1))
  "$program" check "$work/proof"
}

trial_walk_under_slurm() {
  split 8 --engine classes
  loses_a_node_under_slurm
}

trial_requeued_task_skips_what_it_solved() {
  split 6
  echo 2 >"$work/hold-node2"
  expect "exit code of the submission" "$(TASKS=3 run run-slurm)" 3
  await_hold
  kill_node node2
  expect "exit code of a run that waits for the first" "$(run run-slurm --wait)" 1
  only_the_held_cube_ran_twice
}

trial_refused_submission_is_told_from_failed_tasks() {
  split 6
  expect "exit code with no such partition" "$(run run-slurm --partition none)" 2
  expect "the same with --wait" "$(run run-slurm --wait --partition none)" 2
  expect "exit code if the tasks fail" "$(SOLVER=false TASKS=3 run run-slurm --wait --quiet)" 3
}

trial_model_under_slurm() { stops_at_a_model run-slurm --wait; }

trial_cubes_under_ssh() {
  split 6
  loses_a_node_under_ssh
}

trial_walk_under_ssh() {
  split 8 --engine classes
  loses_a_node_under_ssh
}

trial_lost_job_goes_to_another_host() {
  split 6
  echo 1 >"$work/hold-node2"
  run "${by_ssh[@]}" >"$work/status" &
  await_hold
  kill_node node2
  wait "$!"
  expect "exit code" "$(<"$work/status")" 1
  only_the_held_cube_ran_twice
}

trial_model_under_ssh() { stops_at_a_model "${by_ssh[@]}"; }

printf '%s\n' +IXII +IIXI +IIIX +XIII +IZII +IIZI +IIIZ +ZIII >"$work/target.txt"
start_hosts
(($# > 0)) || mapfile -t trials < <(compgen -A function trial_ | cut -d_ -f2-)
passed=0 failed=0
for trial in "$@" "${trials[@]}"; do
  # In the background a trial stops at its first fault, which it would not do as a condition.
  "trial_$trial" >"$work/log" 2>&1 </dev/null &
  if wait "$!"; then
    echo "ok: $trial (at $SECONDS s)"
    passed=$((passed + 1))
  else
    tail -n 45 "$work/log"
    echo "FAILED: $trial"
    failed=$((failed + 1))
    scancel --me
  fi
  [[ $(ip -brief link show node2) == *" UP "* ]] || start_node node2
  await "Slurm has three idle nodes" all_idle
done
echo "$passed passed, $failed failed"
((failed == 0))
