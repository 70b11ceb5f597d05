# The row sources of scripts/faults: a formula for each, and how to know it in a corpus. Most have
# only some millions of solutions, so that draws really repeat.
# shellcheck shell=bash disable=SC2154,SC2034

sources=(diagram chains vectors overlap combinations weave boxes rejection clauses reals)

# Each of these prints a formula. It sets "flags" for its runs, and "signs": patterns that lines of
# "megaspark regions" must match, or must not after a "!".

source_boxes() {
  flags=(--strategy megab) signs=('<= x1 <=' '!^mix' '!where' '!^boxes meet' '!^draws repeat')
  integers 0 63 x{1..4}
  echo '(assert (or (< x1 8) (< x2 8) (< x3 8) (< (+ x1 x4) 30)))'
}

# Plain boxes are cut apart. These lie on planes that cross.
source_overlap() {
  flags=(--strategy boxes) signs=('^draws repeat' '^  x[1-4] = .*x[1-4] [+-] x' '!^mix')
  integers 0 15 x{1..3}
  integers 0 31 x{4..6}
  echo '(assert (or (= x4 (+ x1 x2)) (= x4 (+ x2 x3)) (= x4 (+ x1 x3))))'
}

source_combinations() {
  flags=(--strategy boxes) signs=('^ +0 <= k9 <= 1$' '!^mix')
  local i
  for i in {1..12}; do
    integers 0 2 {a,b,c}"$i"
    echo "(assert (distinct a$i b$i c$i))"
  done
}

source_diagram() {
  flags=() signs=('^mix: .* in all' 'even rows: a counted diagram')
  integers 1 300 a b c
  echo '(assert (and (< a (+ b c)) (< b (+ a c)) (< c (+ a b))))'
}

source_rejection() {
  flags=() signs=('even rows: .*rejection' '!even rows: .*chains')
  integers 1 20000 a b
  echo '(assert (< (mod (* a b) 10007) 5000))'
}

source_chains() {
  flags=() signs=('even rows: chains')
  integers 1 20000 a b c
  echo '(assert (< 0 (- (* a b) (* c c)) 100000))'
}

# Even rows come from a diagram of gates, and the rare gates from the clause solver.
source_clauses() {
  flags=() signs=('even rows: a counted diagram' '% have .*: a clause solver')
  local i
  for i in {1..8}; do echo "$((3 * i)) $((3 * i + 1)) -$((3 * i - 1)) 0"; done
  for i in {1..6}; do
    echo "$((25 + i)) $(seq -s ' ' -$((3 * i + 7)) -$((3 * i))) 0"
    seq -f "-$((25 + i)) %g 0" $((3 * i)) $((3 * i + 7))
  done
}

source_vectors() {
  flags=() signs=('^  a.* = 0x' '^mix')
  echo '(declare-const a (_ BitVec 13)) (declare-const b (_ BitVec 13)) (declare-const w (_ BitVec 72))'
  echo '(assert (bvult a b)) (assert (= w (concat a (_ bv5 46) b)))'
}

source_reals() {
  flags=() signs=('^mix' 'the conditions here are in its steps')
  echo '(declare-const x Real) (declare-const y Real)'
  echo '(assert (and (< 0 x) (< x y) (< (+ x y) 1.5)))'
}

source_weave() {
  flags=(--balance p --share '(< a 100)=40%') signs=('^stratum ' '^  mix')
  echo '(declare-const p Bool)'
  integers 1 300 a b c
  echo '(assert (ite p (< a (+ b c)) (< b (+ a c))))'
}

# integers LOW HIGH NAME...
integers() {
  local name
  for name in "${@:3}"; do echo "(declare-const $name Int) (assert (<= $1 $name $2))"; done
}

# write_formula SOURCE COLUMNS: sets "input". Constant columns widen the rows at little cost, since
# it is cells that make several files, and so several tasks.
write_formula() {
  local body=$work/body own
  "source_$1" >"$body"
  if [[ $1 == clauses ]]; then
    input=$work/$1.cnf
    own=$(tr -d - <"$body" | tr ' ' '\n' | sort -n | tail -n 1)
    seq -f '-%g 0' $((own + 1)) "$2" >>"$body"
    echo "p cnf $2 $(wc -l <"$body")" | cat - "$body" >"$input"
  else
    input=$work/$1.smt2
    own=$(grep -o declare-const "$body" | wc -l)
    { cat "$body" && seq $((own + 1)) "$2" | sed 's/.*/(declare-const z& Int) (assert (= z& 0))/'; } >"$input"
  fi
}

# is_its_source FILE MANIFEST: whether that output of "megaspark regions" has the signs of the last
# formula. Two more lines go into it, if they are true.
is_its_source() {
  local sign
  if awk '/^  "rows"/ { rows = $3 + 0 } /"drawn"/ { drawn = $3 + 0 } END { exit drawn <= rows }' "$2"; then
    echo 'draws repeat' >>"$1"
  fi
  if boxes_meet "$1"; then echo 'boxes meet' >>"$1"; fi
  for sign in "${signs[@]}"; do
    if grep -qE "${sign#!}" "$1"; then [[ $sign != '!'* ]]; else [[ $sign == '!'* ]]; fi || return 1
  done
}

# Whether two regions share a point, going by their plain ranges of x1, x2, ...
boxes_meet() {
  awk '
    /^region / { boxes++ }
    /^  x[0-9]+ = [0-9]+$/ { names[$1]; low[boxes, $1] = high[boxes, $1] = $3 }
    /^  [0-9]+ <= x[0-9]+ <= / { names[$3]; low[boxes, $3] = $1; high[boxes, $3] = $5 }
    function meet(a, b,    x) {
      for (x in names) if (low[a, x] > high[b, x] || low[b, x] > high[a, x]) return 0
      return 1
    }
    END {
      for (a = 2; a <= boxes; a++) for (b = 1; b < a; b++) if (meet(a, b)) exit 0
      exit 1
    }' "$1"
}
