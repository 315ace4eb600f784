"""Finding Verilator and Icarus, and building Verilog with them."""
