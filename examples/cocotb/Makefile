# cocotb's classic flow: `make`, or `videodac exec make SIM=verilator`.
SIM ?= icarus
COCOTB_TOPLEVEL     = vga_tb
COCOTB_TEST_MODULES = test_vga
VERILOG_SOURCES     = $(filter %/videodac_probe.v,$(shell videodac hdl --sim)) vga_tb.v ../vga/vga_driver.v

include $(shell cocotb-config --makefiles)/Makefile.sim
