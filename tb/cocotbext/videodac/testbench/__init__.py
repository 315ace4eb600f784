"""Drivers, monitors and scoreboards for cocotb tests."""
