# Simulates a little more than a frame with GHDL, and checks the dump.
VIDEODAC ?= videodac
GHDL_FLAGS := --std=08 --workdir=build

.PHONY: check
.DELETE_ON_ERROR:

check: build/vga.ghw
	$(VIDEODAC) check bench.toml

build/vga.ghw: vga_driver.vhd vga_tb.vhd
	mkdir -p build
	ghdl -a $(GHDL_FLAGS) $^
	ghdl --elab-run $(GHDL_FLAGS) vga_tb --stop-time=18ms --wave=$@
