# Mills and verifies every part in this folder, into programs/. Copy it beside your parts, and run `make -j`.
# A part is milled again when a file that it was made from changes: its points, job, tools, boundary or profile.

# A part without a job of the same name is milled with these options. POLECUT_MACHINE chooses its profile.
MILL = -t ball:6

# To make only some, or to leave out a file that is no part, name them: make parts="cam rib"
jobs := $(basename $(shell grep -ls '"polecut-job"' *.json))
parts := $(sort $(jobs) $(basename $(wildcard *.xyz *.stl *.step)))

# With --verify, a program is written only if its simulation finds no fault.
outputs = -q -j1 --verify -o programs/$*.nc --report programs/$*.json --depfile programs/$*.d

# Where the control cannot change tools, NAME-1-T1.nc and so on stand for NAME.nc. The report lists them.
all: $(foreach name,$(parts:%=programs/%),$(name).json $(if $(wildcard $(name)-1-T*.nc),,$(name).nc))

programs/%.json programs/%.nc: %.json | programs
	polecut run $< $(outputs)
programs/%.json programs/%.nc: %.xyz Makefile | programs
	polecut mill $< $(MILL) $(outputs)
programs/%.json programs/%.nc: %.stl Makefile | programs
	polecut mill $< $(MILL) $(outputs)
programs/%.json programs/%.nc: %.step Makefile | programs
	polecut mill $< $(MILL) $(outputs)

programs:
	mkdir $@

clean:
	rm -rf programs

.PHONY: all clean
-include $(wildcard programs/*.d)
