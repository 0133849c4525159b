#!/bin/sh
# Makes the PDFs of this folder from their sources. It needs tlatex, TeX and Ghostscript.
set -e
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"
cp "$here"/*.tla "$here"/paper.tex .

typeset() { tlatex -nops -latexCommand latex "$@"; }
by_dvipdfm() { dvipdfm -o "$here/$2" "$1.dvi"; }
by_dvips() { dvips "$1.dvi" -o "$1.ps" && ps2pdf "$1.ps" "$here/$2"; }

typeset -number Lift.tla && by_dvips Lift Lift.dvips.pdf
typeset -shade Lift.tla && by_dvipdfm Lift Lift.dvipdfm.pdf
pdflatex -jobname=Lift '\pdfgentounicode=0 \pdfsuppressptexinfo=-1 \input Lift' && cp Lift.pdf "$here/Lift.pdftex.pdf"
typeset -shade Turnstile.tla && by_dvipdfm Turnstile Turnstile.pdf

# The typesetter drops a nested comment. This one hides the algorithm from it, which is then set as older versions set all.
sed 's/^--algorithm/-(* *)-algorithm/' "$here/Relay.tla" > Relay.tla
typeset Relay.tla && by_dvipdfm Relay Relay.pdf

for module in Tank SafeTank; do
    typeset -shade -textwidth 220 $module.tla
    sed '1,/^\\begin{document}/d; /^\\end{document}/d' $module.tex > $module.body
done
sed '/^\\documentclass/d; /^\\setlength{\\text/d; /^\\begin{document}/,$d' Tank.tex > preamble.tex
latex paper && by_dvipdfm paper paper.pdf
