# Needs Coq 8.16, which is Debian's package coq.
sources := $(wildcard *.v */*.v)

all: $(sources:.v=.vo)

%.vo: %.v
	coqc -q -noglob -Q . Histree $<

.depend: $(sources)
	coqdep -Q . Histree $^ >$@

clean:
	rm -f *.vo* */*.vo* .*.aux */.*.aux .*.cache .depend

.PHONY: all clean
include .depend
