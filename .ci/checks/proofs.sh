#!/usr/bin/env bash
# The Coq proofs, and their ties to the command. HISTREE names another program than build/histree.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require coq make jq python3
histree=${HISTREE:-$root/build/histree}
scratch=$(mktemp -d)
checker=''
trap '[[ -z $checker ]] || kill "$checker" 2>/dev/null || true; rm -rf "$scratch"' EXIT
mkdir "$scratch/proofs"
(cd bounds/proofs && cp --parents Makefile ./*.v ./*/*.v "$scratch/proofs")
cd "$scratch"

fail() { echo "$*" >&2 && exit 1; }
coq() { coqc -q -noglob -Q proofs Histree "$1"; }
# `rejects FILE WHAT`: a computation has to refute the file. A syntax error would show nothing.
rejects() {
  if coq "$1" >rejected.log 2>&1; then fail "Coq accepts $2"; fi
  grep -q 'Unable to unify\|Not a discriminable' rejected.log || fail "$(cat rejected.log)"
}
# `module NAME WITNESS` prints the witness's theorems, so that one run of Coq can take many.
module() {
  echo "Module $1."
  "$histree" convert "$2" --to coq 2>convert.log | grep -v '^From Histree' || fail "$2: $(cat convert.log)"
  echo "Print Assumptions witness. End $1."
}
header='From Histree Require Import Witness.'
# `closed FILE COUNT`: Coq accepts the file, and finds that so many theorems need no axiom.
closed() {
  coq "$1" >assumptions.log
  (($2 > 0 && $(grep -cx 'Closed under the global context' assumptions.log) == $2)) || fail "$(cat assumptions.log)"
}

# The pages must stand alone. Perl takes their comments out, which may be nested.
pages=$(perl -0777 -pe 's/(\(\*(?:(?1)|.)*?\*\))//gs' proofs/statements/*.v)
if grep -wE 'Proof|Qed|Defined|Admitted|Lemma|Theorem|Ltac|ltac|Program|Axiom|Parameter|Load' <<<"$pages"; then
  fail "statements/ is for definitions alone"
fi
if (cd proofs && coqdep -Q . Histree Statements.v statements/*.v) | cut -d: -f2 | grep -oE '\S+\.vo' | grep -v 'statements/'; then
  fail "a statement imports that file, which is not in statements/"
fi

make -s -C proofs -j "$(nproc)"
mapfile -t theorems < <(grep -oP '\btheorem_\K\w+' <<<"$pages" | sort -u)
{
  echo 'From Histree Require Import Statements. From Histree Require Theorems.'
  for name in "${theorems[@]}"; do
    echo "Definition $name : theorem_$name := Theorems.$name. Print Assumptions $name."
  done
} >statements.v
closed statements.v ${#theorems[@]}
echo "${#theorems[@]} theorems are closed under the global context (after $SECONDS s)"
# With -norec it checks each of our files, and not the standard library.
mapfile -t modules < <(cd proofs && find . -name '*.v' | sed -E 's/^\.(.*)\.v$/-norec\nHistree\1/; s,/,.,g')
coqchk -silent -o -bytecode-compiler yes -Q proofs Histree "${modules[@]}" >coqchk.log 2>&1 &
checker=$!

norris=$root/counterexamples/norris-n9-t8-refutes-n-1.json
limit=$root/bounds/witnesses/counting-termination-limit
jq '.claim = "*) \"" | .sentence = "*) Fail. \" (* τ\n"' "$norris" >odd.json
witnesses=("$root"/counterexamples/norris-*.json "$limit"*-n4-*.json "$root"/bounds/witnesses/*-stabilization-limit*-n4-*.json
  {termination,stabilization,average,recoloured,unaware,port,port-leader}-pair:5 odd.json)
{
  echo "$header"
  for i in "${!witnesses[@]}"; do module "Witness$i" "${witnesses[i]}"; done
} >witnesses.v
closed witnesses.v ${#witnesses[@]}
tampered() {
  jq "$2" "$1" | "$histree" convert - -o tampered.v
  rejects tampered.v "$1 after $2"
}
tampered "$norris" '.time += 1'
tampered "$norris" '.networks[1] = .networks[0]'
tampered "$norris" '.networks[0].steps[0] |= .[:-1]'
# The views stay equal, but the second network is no rival, or is not connected.
twice='.networks[1] = .networks[0] | .agents[1] = .agents[0]'
tampered "$limit-n4-t6.json" "$twice"
tampered "$limit-n4-t6.json" "$twice | .networks[1] |= (.agents += 1 | .inputs += [0])"
tampered "$limit-simple-directed_ports-n4-t6.json" '.time += 1'
echo "${#witnesses[@]} witnesses are theorems, and tampered ones are rejected (after $SECONDS s)"

# `network DIRECTED STEPS`. Shifts keep agents alike, and a few more links tell some of them apart.
network() {
  local n=$((3 + RANDOM % 5)) steps='' links step shift p
  for ((step = 0; step < $2; ++step)); do
    links=''
    for shift in $((RANDOM % n)) $((RANDOM % n)); do
      for ((p = 0; p < n; ++p)); do links+=",[$p,$(((p + shift) % n))]"; done
    done
    for ((p = RANDOM % 3; p > 0; --p)); do links+=",[$((RANDOM % n)),$((RANDOM % n)),$((1 + RANDOM % 2))]"; done
    steps+=",[${links#,}]"
  done
  local inputs="0,0,$((RANDOM % 4 == 3 ? -7 : 0))"
  for ((p = 3; p < n; ++p)); do inputs+=,0; done
  echo "{\"agents\": $n, \"leaders\": [0], \"inputs\": [$inputs], \"directed\": $1, \"steps\": [${steps#,}]}"
}
RANDOM=1
pairs=10
# The last word is an awareness that must give other classes, or else these networks would test too little.
for model in 'false none Ports' 'true none Late' 'true late Early' 'true early Late' 'true ports Early'; do
  read -r directed awareness other <<<"$model"
  echo "$header" >random.v
  for ((i = 0; i < pairs; ++i)); do
    {
      echo "{\"claim\": \"random\", \"agents\": [0, 0], \"time\": 0, \"model\": {\"graphs\": \"multi\", \"disconnected\": true,"
      echo "\"leaders\": 1, \"inputs\": 2, \"directed\": $directed, \"awareness\": \"$awareness\"}, \"networks\": ["
      network "$directed" 4 && echo , && network "$directed" 4 && echo ']}'
    } >pair.json
    module "Pair$i" pair.json >>random.v
  done
  closed random.v $pairs
  sed -E "s/(has_classes|alike) \w+/\1 $other/" random.v >other.v
  rejects other.v "the classes of awareness $awareness as those of $other"
done
echo "Coq and histree have the same classes on $pairs random pairs of each of 5 models (after $SECONDS s)"

# In a view: each level's number of nodes, and the sum of the multiplicities of its red edges.
echo "$header" >views.v
for ((i = 0; i < pairs; ++i)); do
  network false 1 >static.json
  jq '{claim: "random", agents: [0, 0], time: 0, model: {graphs: "multi", disconnected: true}, networks: [., .]}' static.json >pair.json
  module "Pair$i" pair.json >>views.v
  view=$("$histree" structure static.json --kind view --agent 1 --depth 2 --json |
    jq -r '[.levels[] | "(\(length), \([.[].red[][1]] | add // 0))"] | join("; ")')
  echo "Goal let nodes := nodes 2 (Agent Pair$i.G 1) in map (fun t => (length (nodes t), match t with 0 => 0
    | S s => sum (nodes s) (fun u => sum (nodes t) (red s u)) end)) [0; 1; 2] = [$view]. evaluate. Qed." >>views.v
done
closed views.v $pairs
echo "and the same nodes and red edges in $pairs random views (after $SECONDS s)"

python3 "$root/.ci/ties/driver.py" --histree "$histree" --proofs proofs

wait $checker || fail "$(cat coqchk.log)"
checker=''
# It lists the fields of the standard library's sealed modules as axioms, since it has not looked inside them.
# The library's real axioms are in Logic and Reals.
! grep -qE '^ +(Histree|Coq\.Logic|Coq\.Reals)\.' coqchk.log || fail "$(cat coqchk.log)"
# There are three ways to switch off a check of the kernel.
(($(grep -cE '(relying on|positivity).*: <none>$' coqchk.log) == 3)) || fail "$(cat coqchk.log)"
echo "coqchk accepts all $((${#modules[@]} / 2)) files (after $SECONDS s)"
