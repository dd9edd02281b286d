#!/usr/bin/env bash
# Pictures through the programs that will read them, and the report page in a browser.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require jq libxml2-utils graphviz texlive-latex-base texlive-pictures poppler-utils chromium
histree=$root/build/histree
make_scratch
cd "$scratch"

# The manual's pictures.
norris=counterexamples/norris-n9-t8-refutes-n-1.json
while read -r name arguments; do
  # shellcheck disable=SC2086
  (cd "$root" && "$histree" draw $arguments --to svg | cmp - "docs/$name.svg") ||
    { echo "Run: histree draw $arguments -o docs/$name.svg" >&2 && exit 1; }
done <<END
history-tree termination-pair:4
norris $norris --bare
primer-tree docs/primer-network.json --steps 3 --agent none --bare
primer-view docs/primer-network.json --steps 3 --only view --bare
END

typeset_picture() {
  pdflatex -no-shell-escape -halt-on-error -interaction=batchmode picture.tex >/dev/null || { tail -20 picture.log && exit 1; }
  grep -q '(1 page,' picture.log || { echo "$1: the TikZ picture is not one page" >&2 && exit 1; }
}

# Half a page is 16 cm by 11 cm, or 453 by 311 of a PDF's points.
for bare in --bare ""; do
  "$histree" draw "$root/$norris" $bare -o picture.tex
  typeset_picture norris
  read -r width height < <(pdfinfo picture.pdf | awk '/^Page size/ { print int($3), int($5) }')
  least=$(grep -o 'fontsize{[0-9]*' picture.tex | tr -dc '0-9\n' | sort -n | sed -n 1p)
  echo "norris $bare: $width by $height pt, with text of at least $least pt"
  ((width <= 453 && height <= 311 && least >= 7)) || { echo "That is not fit for half a page" >&2 && exit 1; }
done

# A report with directed links, loops, ports and inputs, whose texts are full of what markup gives a meaning.
"$histree" check stabilizing-counting --n 3 --json | jq --arg text '</script><u>"\input{x}% $_^&#~ τ 木' '
  .results[0] |= (.claim = $text | .coverage.terms = [$text] | .witness |= (.claim = $text | .sentence = $text |
    .model += {directed: true, awareness: "ports"} |
    .networks[0] += {directed: true, inputs: [0, -1, 7], steps: [[[0, 1, 2], [1, 2], [2, 0], [2, 2]], [[0, 2], [2, 0]]]}))' >odd.json

# The run of a protocol, with such texts as its states, messages and outputs, and with a cycle.
asynchronous=$root/counterexamples/asynchronous-n3-t4-refutes-2n-2.json
"$histree" run "$asynchronous" --algorithm asynchronous --steps "$(jq '.networks[0].steps | length' "$asynchronous")" --json >run.json
jq --slurpfile run run.json --slurpfile witness "$asynchronous" '.results[0] |= (.claim as $text |
  .claim = "traced " + $text | .most = {($text): "7/2"} | .verdict = "refuted" | .worst = 5 |
  .witness = $witness[0] + {claim: .claim, trace: ($run[0].trace |
    (.states[], .messages[], .outputs[], .rows[-1].failure) |= $text + . | .failure_time = .rows[-1].time |
    .cycle = {first: 1, last: .rows[-1].time})})' odd.json >traced.json

for operand in odd.json traced.json termination-pair:10 sleeping-pair:2 copied-state-pair:2 "$root/$norris" \
  "$asynchronous"; do
  for extension in svg dot tex; do "$histree" draw "$operand" -o picture.$extension; done
  xmllint --noout picture.svg
  dot -Tsvg picture.dot -o dot.svg 2>dot.log
  if grep . dot.log; then exit 1; fi
  typeset_picture "$operand"
  echo "${operand##*/}: SVG, DOT and TikZ are accepted"
done

"$histree" check norris stabilizing-counting counting-termination-limit --n 3..4 --json >small.json
ledger=()
[[ ! -f $root/bounds/ledger.json ]] || ledger=(--ledger "$root/bounds")
for extension in tex svg html; do
  "$histree" report odd.json traced.json small.json "${ledger[@]}" -o page.$extension
done
xmllint --noout page.svg
pdflatex -no-shell-escape -halt-on-error -interaction=batchmode page.tex >/dev/null || { tail -20 page.log && exit 1; }
echo "report: the plots and the LaTeX tables are accepted"
{ echo '<script>' && cat "$root/tests/render/browser_test.js" && echo '</script>'; } >>page.html
# The test follows hundreds of links at once, which Chromium would otherwise ignore.
flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync --disable-ipc-flooding-protection
  --user-data-dir="$scratch/profile" '--window-size=1280,900')
((EUID != 0)) || flags+=(--no-sandbox)
timeout 300 chromium "${flags[@]}" --virtual-time-budget=60000 --dump-dom "file://$scratch/page.html" >dom.html 2>chromium.log ||
  { tail chromium.log && exit 1; }
verdict=$(grep -m1 -o '<title>[^<]*' dom.html)
echo "report page: ${verdict#<title>}"
[[ $verdict == '<title>passed'* ]]
