#!/usr/bin/env bash
# What the scripts of this folder share. They set $folder, then source this. A runner also sets $failure to 2, since
# its exit code 3 says that jobs were started and the verdict is open.

fail() {
  echo "${0##*/}: $1" >&2
  exit "${failure:-3}"
}

# Where the program and its solver were when the folder was made. Either may be gone, or on another machine.
split_program='' split_solver=''
# shellcheck source=/dev/null
[[ ! -f ${folder:?}/origin.sh ]] || source "$folder/origin.sh"

# Sets $numbers to a job's cubes, which may come as one argument with blanks.
read_numbers() {
  [[ $* =~ ^[1-9][0-9]*(\ [1-9][0-9]*)*$ ]] || fail "usage: solve-cube NUMBER..."
  read -ra numbers <<<"$*"
}

# If there are several cubes, it runs this script on each in turn, and exits as a job does.
one_by_one() {
  local number worst=20
  ((${#numbers[@]} > 1)) || return 0
  for number in "${numbers[@]}"; do
    "$0" "$number"
    case $? in
      10) exit 10 ;;
      20) ;;
      *) worst=3 ;;
    esac
  done
  exit "$worst"
}

find_solver() {
  if [[ -n ${SOLVER:-} ]]; then
    read -ra solver <<<"$SOLVER"
  elif [[ -x $split_solver ]]; then
    solver=("$split_solver" -q)
  else
    solver=(cadical -q)
  fi
  command -v "${solver[0]}" >/dev/null || fail "${solver[0]} is not installed; set SOLVER to a solver's command line"
}

program() {
  local program=("${CLIFFORDCNF:-cliffordcnf}")
  [[ -z ${CLIFFORDCNF:-} && -f $split_program ]] && program=("$split_program")
  [[ ${program[0]} == *.dll ]] && program=(dotnet "${program[0]}")
  command -v "${program[0]}" >/dev/null || fail "${program[0]} is not installed; set CLIFFORDCNF to the program"
  "${program[@]}" "$@"
}

# Gives the verdict as 'collect' does. Once there is one, it deletes the drafts that killed jobs left.
collect() {
  program collect "$folder"
  local status=$?
  ((status > 1)) || find "$folder/results" -name '.[1-9]*' -delete 2>/dev/null
  return "$status"
}

# Joins every so many of the missing cubes into one line, if BATCH asks for that.
batch_missing() {
  [[ ${BATCH:=1} =~ ^[1-9][0-9]*$ ]] || fail "BATCH cannot be '$BATCH'; it takes a whole number of at least 1"
  missing=$(xargs -n "$BATCH" <<<"$missing")
}

# Sets $missing to the cubes that have no good result, a job to a line. If there is nothing to run, it gives the verdict
# or the fault, and exits.
find_missing() {
  missing=$(program collect "$folder" --missing 2>/dev/null)
  [[ -n $missing ]] && batch_missing && return
  collect
  local status=$?
  ((status < 3)) || fail "the program could not list the missing cubes, so no job was started"
  exit "$status"
}
