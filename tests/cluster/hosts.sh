#!/usr/bin/env bash
# A head and three nodes, each with Slurm and sshd, for several-hosts to source inside its own namespaces. All keys,
# settings and state are under $work. The network has no route out, and no mount or process outlives the namespaces.

nodes=(node1 node2 node3)
declare -A init

# Usage: await WHAT COMMAND...
await() {
  local deadline=$((SECONDS + 60))
  until "${@:2}"; do
    if ((SECONDS > deadline)); then
      tail -n 3 "${work:?}"/logs/{head,node?} >&2
      echo "gave up waiting until $1" >&2
      exit 1
    fi
    sleep 0.2
  done
}

# Lays the packages that several-hosts unpacked over /usr, and this test's users and host names over the system's.
mount_files() {
  [[ ! -d $work/packages/usr ]] || mount -t overlay overlay -o "lowerdir=$work/packages/usr:/usr" /usr
  mount -t tmpfs tmpfs /run
  printf '%s\n' "root:*:0:0::$HOME:/bin/bash" "sshd:*:100:65534::/run/sshd:/bin/false" \
    "nobody:*:65534:65534::/:/bin/false" >"$work/passwd"
  printf '%s\n' "127.0.0.1 localhost" "10.0.0.10 head" "10.0.0."{"1 node1","2 node2","3 node3"} >"$work/hosts"
  echo "root:*:::::::" >"$work/shadow"
  local file
  for file in passwd shadow hosts; do
    mount --bind "$work/$file" "/etc/$file"
  done
}

connect_nodes() {
  hostname head
  ip link set lo up
  ip link add switch up type bridge
  ip address add 10.0.0.10/24 dev switch
  local node
  for node in "${nodes[@]}"; do
    ip netns add "$node"
    ip link add "$node" master switch type veth peer eth0 netns "$node"
    ip -n "$node" address add "10.0.0.${node#node}/24" dev eth0
    ip -n "$node" link set eth0 up
    ip -n "$node" link set lo up
  done
}

configure_ssh() {
  mkdir -p "$HOME/.ssh"
  ssh-keygen -q -t ed25519 -N '' -f "$HOME/.ssh/id_ed25519"
  ssh-keygen -q -t ed25519 -N '' -f "$work/host-key"
  echo "node? $(<"$work/host-key.pub")" >"$HOME/.ssh/known_hosts"
  printf '%s\n' "BatchMode yes" "IdentityAgent none" "KexAlgorithms curve25519-sha256" >"$HOME/.ssh/config"
  printf '%s\n' "HostKey $work/host-key" "AuthorizedKeysFile $HOME/.ssh/id_ed25519.pub" "StrictModes no" \
    "PasswordAuthentication no" "PidFile none" "SetEnv \"PATH=$PATH\"" >"$work/sshd_config"
}

# The time-outs are short, so that a lost node is soon noticed and its tasks are soon started again.
configure_slurm() {
  mungekey --create --keyfile "$work/munge.key"
  export SLURM_CONF=$work/slurm.conf
  echo CgroupPlugin=cgroup/v1 >"$work/cgroup.conf"
  cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=head
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=/run/slurmd
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MailProg=/bin/true
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdTimeout=10
MessageTimeout=5
AuthInfo=cred_expire=5
ReturnToService=2
NodeName=node[1-3] CPUs=1
PartitionName=all Nodes=ALL Default=YES
CONF
}

start_munge() {
  mkdir /run/munge
  munged --force --key-file "$work/munge.key" --log-file "$work/logs/munge-$(hostname)" --pid-file /run/munge/pid \
    --seed-file /run/munge/seed
}

# The first process of a node. When it ends, the kernel ends all the others.
boot() {
  hostname "$1"
  mount -t tmpfs tmpfs /run
  mkdir /run/sshd /run/slurmd
  start_munge
  /usr/sbin/sshd -e -D -f "$work/sshd_config" &
  slurmd -D -b &
  wait
}

start_node() {
  ip link set "$1" up
  ip netns exec "$1" unshare --uts --pid --mount-proc --kill-child \
    bash -ec "$(declare -f start_munge boot; declare -p work); boot $1" >>"$work/logs/$1" 2>&1 &
  init[$1]=$!
  disown
}

# As in a power cut, the node closes no connection, and its processes get no warning.
kill_node() {
  ip link set "$1" down
  kill -KILL "${init[$1]}"
}

all_idle() { [[ $(sinfo --noheader --format '%D %t' 2>/dev/null) == "3 idle" ]]; }

start_hosts() {
  export HOME=$work/home
  mkdir "$work/logs"
  mount_files
  connect_nodes
  configure_ssh
  configure_slurm
  start_munge
  slurmctld -D >"$work/logs/head" 2>&1 &
  disown
  local node
  for node in "${nodes[@]}"; do
    start_node "$node"
  done
  await "Slurm has three nodes" all_idle
}
