import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles

from cocotbext.videodac import VideoChecker
from videodac import video_setup


@cocotb.test()
async def vga_is_right(dut):
    checker = VideoChecker(dut.probe, video_setup("THS8135", "640x480@60", sync_wires=True))
    Clock(dut.clk, 39722, "ps", impl="gpi").start()  # no Python at each edge
    dut.rst_n.value = 0
    await ClockCycles(dut.clk, 4)
    dut.rst_n.value = 1
    await checker.check(out="videodac-out")
    assert checker.frames[0].picture[0, 100].tolist() == [255, 255, 0]  # the yellow bar
